package programs;

import static programs.Report.*;

import java.util.*;
import java.util.function.*;

/** Inheritance, initialisation, inner classes, enums, records and lambdas. */
public class Classes {
  static String order = "";

  static int note(String step) {
    order += step + " ";
    return 1;
  }

  interface Greets {
    int READY = note("Greets");
    default String greet() { return "hello " + secret(); }
    private String secret() { return getClass().getSimpleName(); }
    static String plain() { return "static"; }
  }

  interface Shouts extends Greets {
    default String greet() { return Greets.super.greet().toUpperCase(); }
  }

  static class Base implements Greets {
    static { note("Base"); }
    static int shared;
    String name = "base";
    Base() { note(describe()); }
    String describe() { return "Base.describe"; }
    private String hidden() { return "Base.hidden"; }
    Object make() { return hidden(); }
  }

  static class Derived extends Base implements Shouts, Cloneable {
    static { note("Derived"); }
    String name = "derived";
    Derived(int ignored) {}
    String describe() { return name + "/" + super.describe(); }
    String hidden() { return "Derived.hidden"; }
    String make() { return super.make() + "!"; }
    Derived copy() throws CloneNotSupportedException { return (Derived) clone(); }
  }

  static class Broken {
    static int value = 1 / (note("Broken") - 1);
  }

  int outer = 5;

  class Inner {
    private int twice() { return outer * 2; }
  }

  enum Operation implements IntBinaryOperator {
    PLUS { public int applyAsInt(int a, int b) { return a + b; } },
    TIMES { public int applyAsInt(int a, int b) { return a * b; } public String toString() { return "*"; } }
  }

  sealed interface Shape permits Circle, Box {}
  record Circle(double radius) implements Shape {}
  record Box<T>(T label, long size, char mark, boolean open) implements Shape {}

  static String classify(Object value) {
    return switch (value) {
      case null -> "nothing";
      case Circle(double radius) when radius > 1 -> "big";
      case Box<?>(String label, long size, char mark, boolean open) -> label + size + mark + open;
      case Shape shape -> "shape";
      case Operation operation when operation == Operation.PLUS -> "plus";
      case Integer number -> switch (number) { case 1 -> "one"; case Integer other -> "many"; };
      case int[] numbers -> "ints";
      default -> "other";
    };
  }

  static String constants(Operation operation, IntBinaryOperator operator) {
    return switch (operation) { case PLUS -> "+"; case Operation other -> "?"; }
        + switch (operator) { case Operation.TIMES -> "times"; default -> "else"; };
  }

  public static void run() throws Exception {
    Derived.shared++;
    Derived derived = new Derived(note("argument"));
    Base base = derived;
    show(order, base.name, derived.name, base.describe(), base.make(), base.greet(), new Base().greet(), Greets.plain());
    show(derived.copy().name, derived.copy() != derived, derived.toString().startsWith("programs.Classes$Derived@"));
    attempt(() -> Broken.value);
    attempt(() -> Broken.value);

    Classes classes = new Classes();
    long captured = 1L << 40;
    show(classes.new Inner().twice(), new Object() { public String toString() { return captured + "" + classes.outer; } });
    for (Operation operation : Operation.values()) {
      show(operation, operation.name(), operation.ordinal(), operation.applyAsInt(3, 4), operation.getDeclaringClass());
      show(switch (operation) { case PLUS -> 1; case TIMES -> 2; }, constants(operation, operation));
    }
    show(Operation.valueOf("TIMES").compareTo(Operation.PLUS));
    attempt(() -> Operation.valueOf("MINUS"));
    EnumSet<Operation> times = EnumSet.of(Operation.TIMES);
    show(new EnumMap<>(Map.of(Operation.TIMES, 1, Operation.PLUS, 2)), EnumSet.complementOf(times), times.contains(""));

    Box<String> box = new Box<>("b", 2, 'c', true);
    show(box, box.hashCode(), box.equals(new Box<>("b", 2, 'c', true)), box.equals(null), new Circle(0.5).hashCode());
    for (Object value : new Object[] {null, new Circle(2), new Circle(1), box, Operation.PLUS, 1, 2, new int[0], ""})
      show(classify(value));

    Function<Integer, Long> widen = Integer::longValue;
    ToDoubleFunction<String> length = String::length;
    Supplier<List<String>> fresh = ArrayList::new;
    IntFunction<int[]> array = int[]::new;
    DoubleFunction<Circle> circle = Circle::new;
    Supplier<String> bound = derived::describe;
    Function<Object, Object> raw = (Function) widen;
    Runnable marked = (Runnable & java.io.Serializable & Cloneable) () -> note("ran");
    show(widen.andThen(n -> n + captured).apply(2), length.applyAsDouble("abc"), fresh.get(), array.apply(2).length);
    show(circle.apply(3), bound.get(), marked instanceof Cloneable, marked instanceof java.io.Serializable);
    attempt(() -> raw.apply("text"));
    List<String> words = new ArrayList<>(List.of("pear", "fig", "apple"));
    words.sort(Comparator.comparing(String::length).thenComparing((a, b) -> b.compareTo(a)));
    show(words, words.stream().filter(word -> word.length() > 3).mapToInt(String::length).map(n -> n * n).sum());
  }
}
