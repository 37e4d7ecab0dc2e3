package library;

public class Troubles {
  public static volatile boolean isReady;
  public static int cleanUps;

  public static void fail(Runnable callback) {
    callback.run();
  }

  public static String title(boolean needsWindow) {
    return needsWindow ? new java.awt.Frame().getTitle() : "none";
  }

  public static Object signers() {
    return String.class.getSigners();
  }

  public static native void nativeCall();

  public static void spin() {
    try {
      synchronized (Troubles.class) {
        while (!isReady) {}
      }
    } catch (Throwable swallowed) {
      cleanUps = -100;
    } finally {
      cleanUps++;
    }
  }

  public static class Slow {
    public static int value;

    static {
      while (!isReady) Thread.yield();
      value = 5;
    }
  }

  public static class Loud {
    static { System.out.println("initialised"); }
    public static int value = 1;
    public static StringBuilder text() { return null; }
  }

  /** Hashing it takes two to the power of its depth calls, with no loop. */
  public static class Fork {
    final Object branch;

    public Fork(int depth) {
      branch = depth == 0 ? "leaf" : new Fork(depth - 1);
    }

    @Override
    public int hashCode() {
      return branch.hashCode() + branch.hashCode();
    }
  }

  public static class Spinner {
    public int hashCode() {
      spin();
      return 7;
    }
  }

  public static int count() {
    int count = 0;
    while (count < 100_000_000) count++;
    return count;
  }

  public interface ClashA { default int first() { return 1; } }
  public interface ClashB { default int later() { return 2; } }
  public static class Clash implements ClashA, ClashB {}
}
