package programs;

import java.util.concurrent.Callable;

/** Each program's `run` prints lines through this, and the test compares them with those that `java` prints. */
public class Report {
  static void show(Object... values) {
    StringBuilder line = new StringBuilder();
    for (Object value : values) line.append(value).append(' ');
    System.out.println(line);
  }

  /** Shows the result, or the class of the exception. */
  static void attempt(Callable<Object> action) {
    try {
      show(action.call());
    } catch (Throwable error) {
      show(error.getClass().getName());
    }
  }

  public static void main(String[] names) throws Exception {
    for (String name : names) {
      System.out.println("== " + name);
      Class.forName(name).getMethod("run").invoke(null);
    }
  }
}
