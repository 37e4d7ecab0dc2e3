package programs;

import static programs.Report.*;

import java.util.Arrays;

/** Jumps, exceptions, monitors, arrays and the order of evaluation. */
public class Flow {
  static StringBuilder log = new StringBuilder();
  int field;
  long wide;
  static long[] longs = new long[3];

  static int note(int value) {
    log.append(value).append(',');
    return value;
  }

  @SuppressWarnings("finally")
  static int overridden() {
    try {
      throw new IllegalStateException();
    } finally {
      return 2;
    }
  }

  static String nested(int n) {
    String path = "";
    outer:
    for (int i = 0; i < 4; i++) {
      try {
        for (int j = 0; ; j++) {
          try {
            if (j == n) continue outer;
            if (i == 3) break outer;
            path += 10 / (2 - j);
          } finally {
            path += "f";
          }
        }
      } catch (ArithmeticException | ArrayStoreException e) {
        path += e.getMessage();
      }
    }
    return path;
  }

  static String named(String name, int number) {
    switch (number) {
      case -5: case 1000: name += "far";
      case 7: name += "seven"; break;
      case 8: return "eight";
    }
    switch (name) {
      case "Aa": return "first";
      case "BB": return "same hash";
      default: return name;
    }
  }

  record Resource(String name) implements AutoCloseable {
    public void close() {
      throw new IllegalStateException(name);
    }
  }

  synchronized boolean locked(boolean fails) {
    if (fails) throw new IllegalStateException();
    return Thread.holdsLock(this);
  }

  static int deep(int n) {
    return deep(n + 1) + 1;
  }

  public static void run() {
    show(overridden(), nested(1), nested(5), named("Aa", 0), named("BB", 1), named("", -5), named("", 7), named("", 8));
    try (Resource a = new Resource("a"); Resource b = new Resource("b")) {
      throw new java.io.IOException("body");
    } catch (Exception e) {
      show(e, Arrays.toString(e.getSuppressed()));
    }

    Flow flow = new Flow(), none = null;
    attempt(() -> flow.locked(true));
    synchronized (Flow.class) {
      show(flow.locked(false), Thread.holdsLock(flow), Thread.holdsLock(Flow.class));
    }
    int[] numbers = {1, 2, 3}, absent = null;
    attempt(() -> none.field);
    attempt(() -> none.field = note(1));
    attempt(() -> none.equals(note(2)));
    attempt(() -> absent[note(3)]);
    attempt(() -> numbers[note(4)] = note(5));
    attempt(() -> numbers[-1]);
    attempt(() -> new int[note(-6)]);
    attempt(() -> ((String) null).length());
    attempt(() -> "ab".charAt(2));
    attempt(() -> (Integer) (Object) "text");
    attempt(() -> (String) (Object) 1);
    attempt(() -> ((Object[]) new String[1])[0] = 1);
    attempt(() -> { Integer box = null; return box + 1; });
    attempt(() -> { throw null; });
    attempt(() -> deep(0));
    show(log);

    int i = 0;
    numbers[i++] = i++ + (i = 7) + i;
    numbers[1] += numbers[1] = 10;
    long sum = flow.wide++ + (flow.wide += 1L << 60) + (longs[1] = Long.MIN_VALUE) + longs[1]-- + --longs[2];
    show(Arrays.toString(numbers), i, sum, Arrays.toString(longs), flow.field++ + ++flow.field);
    char[][][] cube = new char[2][3][];
    cube[1][2] = new char[] {'a', '\uffff'};
    cube[1][2][1]++;
    byte[] bytes = {127};
    bytes[0]++;
    show(cube[0][0], (int) cube[1][2][1], bytes.clone()[0], (new boolean[1])[0], new float[] {0.1f}[0], cube.getClass());
    show("a" + 1 + 'b' + 2L + 1.0f + 1e10 + true + null + (byte) 3 + "\u0001\0\ud83d\ude00'\"\\".length() + -0.0);
    show(Integer.valueOf(127) == Integer.valueOf(127), ((Object) 1).equals(1L), cube instanceof Object[][]);
    show(new StringBuilder(i > 0 ? "x" : "y").append(switch (i) {
      case 7 -> {
        try {
          yield new String(new char[] {'z'});
        } catch (RuntimeException e) {
          yield "";
        }
      }
      default -> "";
    }));
    StackTraceElement top = new Failure().getStackTrace()[0];
    show(top.getClassName(), top.getMethodName(), top.getFileName(), top.getLineNumber());
    try {
      none.field++;
    } catch (NullPointerException e) {
      show(e.getStackTrace()[0].getLineNumber());
    }
  }

  static class Failure extends RuntimeException {}
}
