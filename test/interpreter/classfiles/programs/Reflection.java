package programs;

import static programs.Report.*;

import java.lang.annotation.*;
import java.lang.invoke.*;
import java.lang.reflect.*;
import java.util.*;
import java.util.concurrent.atomic.*;

/** Members, annotations, generic types and dynamic proxies. */
public class Reflection {
  @Inherited @Retention(RetentionPolicy.RUNTIME)
  @interface Tagged {
    String name() default "none";
    int[] sizes() default {};
    Class<?> type() default void.class;
    ElementType where() default ElementType.FIELD;
    Note note() default @Note("inner");
  }

  @Repeatable(Notes.class) @Retention(RetentionPolicy.RUNTIME) @interface Note { String value(); }
  @Retention(RetentionPolicy.RUNTIME) @interface Notes { Note[] value(); }

  @Tagged(name = "base", sizes = {1, 2}, type = String[].class)
  abstract static class Holder<T extends Comparable<T> & Cloneable, U> {
    @Note("a") @Note("b") protected Map<String, ? extends List<T[]>> index;
    volatile int count;
    static long total = 3;
    final String fixed = String.valueOf(1);
    public abstract <E extends Exception> U find(@Note("key") T key, List<? super int[]> rest) throws E;
  }

  public static class Dates extends Holder<Date, String> implements Iterable<Date> {
    private Dates(int count) { this.count = count; }
    public <E extends Exception> String find(Date key, List<? super int[]> rest) { throw new IllegalStateException("found"); }
    public Iterator<Date> iterator() { return null; }
    static double scale(double factor, long... more) { return factor * more.length; }
  }

  sealed interface Tree permits Leaf {}
  record Leaf(@Note("size") int size, List<String> names) implements Tree {}

  public interface Service extends Comparator<String> {
    int add(int a, double b);
    void fail() throws java.io.IOException;
    default String name() { return "own"; }
  }

  static List<String> sorted(Object[] items) {
    return Arrays.stream(items).map(Object::toString).sorted().toList();
  }

  static void handles() throws Throwable {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    Dates dates = (Dates) lookup.findConstructor(Dates.class, MethodType.methodType(void.class, int.class)).invoke(2);
    MethodHandle indexOf = lookup.findVirtual(String.class, "indexOf", MethodType.methodType(int.class, String.class));
    VarHandle count = lookup.findVarHandle(Holder.class, "count", int.class);
    show(lookup.lookupClass(), indexOf.type(), (int) indexOf.invokeExact("abc", "c"), indexOf.bindTo("ab").invoke("b"));
    show(count.compareAndSet(dates, 1, 9), count.compareAndSet(dates, 2, 300), (int) count.getAndAdd(dates, 1), dates.count);
    VarHandle view = MethodHandles.byteArrayViewVarHandle(int[].class, java.nio.ByteOrder.LITTLE_ENDIAN);
    show((int) view.get(new byte[] {9, 1, 2, 0, 0}, 1), lookup.findStaticGetter(Holder.class, "total", long.class).invoke());
  }

  public static void run() throws Throwable {
    handles();
    show(sorted(Holder.class.getDeclaredFields()), sorted(Dates.class.getDeclaredMethods()), sorted(Dates.class.getConstructors()));
    Constructor<Dates> constructor = Dates.class.getDeclaredConstructor(int.class);
    Dates dates = constructor.newInstance((short) 4);
    attempt(() -> constructor.newInstance(4L));
    attempt(() -> Dates.class.getMethod("scale", double.class, long[].class));
    attempt(() -> Holder.class.getDeclaredConstructor().newInstance());
    Method scale = Dates.class.getDeclaredMethod("scale", double.class, long[].class);
    Method find = Holder.class.getMethod("find", Comparable.class, List.class);
    show(scale.invoke(null, 2, new long[3]), scale.isVarArgs(), scale.getParameters()[1].getName());
    try {
      find.invoke(dates, null, null);
    } catch (InvocationTargetException e) {
      show(e.getCause());
    }
    Field count = Holder.class.getDeclaredField("count"), fixed = Holder.class.getDeclaredField("fixed");
    count.setInt(dates, count.getInt(dates) + 1);
    attempt(() -> { fixed.set(dates, "x"); return null; });
    attempt(() -> { count.set(dates, "x"); return null; });
    fixed.setAccessible(true);
    fixed.set(dates, "changed");
    show(count.get(dates).getClass(), count.getDouble(dates), dates.fixed, Holder.class.getDeclaredField("total").get(null));
    show(AtomicIntegerFieldUpdater.newUpdater(Holder.class, "count").addAndGet(dates, Integer.MAX_VALUE), dates.count);
    List<Integer> numbers = new ArrayList<>(List.of(5, 0));
    show(List.class.getMethod("remove", Object.class).invoke(numbers, 0), numbers, Array.get(new int[1], 0).getClass());

    Tagged tagged = Dates.class.getAnnotation(Tagged.class);
    show(tagged.name(), tagged.sizes()[1], tagged.type(), tagged.where(), tagged.note(), tagged.note().hashCode());
    Field index = Holder.class.getDeclaredField("index");
    show(Dates.class.getDeclaredAnnotations().length, index.isAnnotationPresent(Note.class), sorted(index.getAnnotationsByType(Note.class)));
    show(find.getParameterAnnotations()[0][0].annotationType(), tagged.note().equals(Tagged.class.getMethod("note").getDefaultValue()));

    ParameterizedType parent = (ParameterizedType) Dates.class.getGenericSuperclass();
    TypeVariable<?> variable = Holder.class.getTypeParameters()[0];
    show(parent, parent.getOwnerType(), sorted(Dates.class.getGenericInterfaces()), index.getGenericType().getTypeName());
    show(sorted(variable.getBounds()), sorted(find.getGenericParameterTypes()), find.getGenericParameterTypes()[0].equals(variable));
    show(find.getGenericExceptionTypes()[0], ArrayList.class.getGenericSuperclass(), parent.equals(Dates.class.getGenericSuperclass()));

    class Local {}
    for (Class<?> type : List.of(Local.class, new Object() {}.getClass(), Leaf.class, Leaf[].class, Tree.class, Map.Entry.class)) {
      show(type.getSimpleName(), type.getCanonicalName(), type.getEnclosingClass(), type.getEnclosingMethod(), type.getPackage());
      show(type.isLocalClass(), type.isAnonymousClass(), type.isMemberClass(), type.isRecord(), type.isSealed(), type.isAnnotation());
    }
    RecordComponent[] components = Leaf.class.getRecordComponents();
    show(sorted(components), components[1].getGenericType(), components[0].getAccessor().invoke(new Leaf(7, null)));
    show(Modifier.toString(Leaf.class.getModifiers()), sorted(Tree.class.getPermittedSubclasses()), Reflection.class.getClasses().length);

    Service service = (Service) Proxy.newProxyInstance(Service.class.getClassLoader(), new Class<?>[] {Service.class},
        (self, method, args) -> switch (method.getName()) {
          case "add" -> (Integer) args[0] + ((Double) args[1]).intValue();
          case "compare" -> ((String) args[1]).compareTo((String) args[0]);
          case "fail", "hashCode" -> throw new java.io.IOException();
          default -> method.getDeclaringClass().getSimpleName() + args;
        });
    List<String> words = new ArrayList<>(List.of("a", "c", "b"));
    words.sort(service);
    show(service.add(1, 2.5), service.name(), service, words, Proxy.isProxyClass(service.getClass()));
    attempt(() -> { service.fail(); return null; });
    attempt(service::hashCode);
  }
}
