package programs;

import static programs.Report.*;

import java.util.*;
import java.util.function.*;

/** The rules of the JVM's specification that common code seldom meets, and the edges of the translator's short cuts. */
public class Corners {
  interface Labelled {
    private String name() { return "private"; }
    static int ordinal() { return -1; }
    default String label() { return name(); }
  }

  enum Colour implements Labelled { RED }

  interface Marker {}
  static class Animal {}
  static class Cat extends Animal implements Marker {}
  static class Names extends ArrayList<String> implements Marker {
    long count = 1L << 60;
    Names(Collection<String> first) { super(first); }
  }
  static class Recent extends LinkedHashMap<Integer, Integer> {
    Recent() { super(4, 0.75f, true); }
    protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) { return size() > 2; }
  }
  static class Same {
    public int hashCode() { return super.hashCode(); }
  }

  static class Signal extends RuntimeException {
    static boolean keepsStack;
    public Throwable fillInStackTrace() { return keepsStack ? super.fillInStackTrace() : this; }
  }

  static int sum(int count) {
    int total = 0;
    for (int i = 0; i < count; i++) {
      if (i % 3 == 0) continue;
      total += i;
    }
    while (count-- > 0) total ^= count;
    return total;
  }

  public static void run() {
    long least = Long.MIN_VALUE, minusOne = -1;
    show(least / minusOne, least % minusOne, -least, Colour.RED.name(), Colour.RED.ordinal(), Colour.RED.label());

    long cached = 0;
    while (Long.valueOf(cached) == Long.valueOf(cached)) cached++;
    show(cached, Long.valueOf(-129) != Long.valueOf(-129), Long.valueOf(-128) != Long.valueOf(-128));

    ToIntFunction<String> parse = Integer::new;
    show(parse.applyAsInt("41") + 1, parse.applyAsInt("7") == 7);

    Corners none = null;
    int[] numbers = {0};
    attempt(() -> none.equals(numbers.length > 0 ? null : ""));
    attempt(() -> none.take(numbers[1]));
    attempt(() -> none.take(1 / numbers[0]));

    // The second round finds the answers cached.
    for (int round = 0; round < 2; round++) {
      for (Object value : new Object[] {new Cat(), new Animal(), new Names(List.of()), new ArrayList<>(), "text", 1L, null}) {
        show(value instanceof Animal, value instanceof Cat, value instanceof Marker, value instanceof Names);
        attempt(() -> (Marker) value == value);
      }
    }

    Animal[] animals = new Cat[2];
    attempt(() -> animals[1]);
    attempt(() -> animals[2]);
    attempt(() -> animals[-1]);
    attempt(() -> (animals[0] = new Cat()) != null);
    attempt(() -> animals[0] = new Animal());
    attempt(() -> animals[2] = new Animal());
    attempt(() -> (new long[1])[1]);
    attempt(() -> (new double[] {Double.NaN})[0]);
    show(sum(0), sum(63), sum(64), sum(65), sum(1000));

    Names names = new Names(List.of("a", "b")), others = new Names(List.of());
    others.add("c");
    Recent recent = new Recent();
    for (int key : new int[] {1, 2, 1, 3}) recent.put(key, key);
    Same same = new Same();
    show(names, others, names.count, names.clone(), recent, same.hashCode() == System.identityHashCode(same));

    show(new Signal().getStackTrace().length);
    Signal.keepsStack = true;
    show(new Signal().getStackTrace()[0].getMethodName());

    String[] sorted = {"a", "c", "e"};
    for (String key : List.of("", "a", "b", "e", "f")) show(Arrays.binarySearch(sorted, key));
    attempt(() -> Arrays.binarySearch(new String[] {null}, "a"));
  }

  int take(int value) { return value; }
}
