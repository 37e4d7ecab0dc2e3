package library;

import java.util.*;
import java.util.function.*;

public class Overloads {
  public static final int LIMIT = 7;
  public static int counter;
  public long total;

  public static String of(Object value) { return "Object"; }
  public static String of(CharSequence value) { return "CharSequence"; }
  public static String of(String value) { return "String"; }
  public static String of(Collection<?> value) { return "Collection"; }
  public static String of(List<?> value) { return "List"; }
  public static String of(int value) { return "int"; }
  public static String of(long value) { return "long"; }
  public static String of(double value) { return "double"; }

  public String take(Collection<?> value) { return "Collection"; }
  public String take(List<?> value) { return "List"; }
  public String only(String text) { return "got " + text; }
  public Object loose() { return "text"; }
  public int size() { return -1; }
  public byte small() { return 1; }
  public float half() { return 0.5f; }
  public char letter(boolean upper) { return upper ? 'A' : 'a'; }
  public static int sum(int... numbers) { return Arrays.stream(numbers).sum(); }
  public static Object twice(UnaryOperator<Object> f, Object start) { return f.apply(f.apply(start)); }

  @FunctionalInterface
  public interface Scorer {
    int score(String word, double weight);
    default int best(List<String> words) { return words.stream().mapToInt(word -> score(word, 2)).max().orElse(0); }
  }

  public static int rank(Scorer scorer) { return scorer.best(List.of("a", "abc")); }

  public interface Sink {
    String put(int number);
    String put(String text);
    void reset();
  }

  public static String fill(Sink sink) { return sink.put(1) + sink.put("a") + sink.put(null); }
}
