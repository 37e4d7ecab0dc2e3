package programs;

import static programs.Report.*;

import java.io.*;
import java.util.*;

/** Classes that extend the JDK's. */
public class Subclasses {
  static class Counting extends ArrayList<String> {
    int added;
    Counting(Collection<String> items) { super(items); }
    @Override public boolean add(String item) { added++; return super.add(item.toUpperCase()); }
    @Override public boolean addAll(Collection<? extends String> items) { added += items.size(); return super.addAll(items); }
    @Override public String toString() { return added + super.toString(); }
    boolean contains(int length) { return true; }
  }

  static class Squares extends AbstractList<Integer> {
    public Integer get(int index) { return index * index; }
    public int size() { return 4; }
  }

  static class Editable extends AbstractList<String> {
    final List<String> items = new LinkedList<>();
    public String get(int index) { return items.get(index); }
    public int size() { return items.size(); }
    public void add(int index, String item) { modCount++; items.add(index, item); }
    public String set(int index, String item) { return items.set(index, item); }
    public String remove(int index) { modCount++; return items.remove(index); }
  }

  static class Coded extends IOException {
    final int code;
    Coded(int code, Throwable cause) { super("plain", cause); this.code = code; }
    @Override public String getMessage() { return super.getMessage() + code; }
  }

  static class Doubling extends Writer {
    final StringBuilder text = new StringBuilder();
    public void write(char[] chars, int from, int count) { text.append(chars, from, count).append(chars, from, count); }
    public void flush() { text.append('~'); }
    public void close() { text.append('.'); }
  }

  static class Letters extends InputStream {
    int next = 'a';
    public int read() { return next > 'h' ? -1 : next++; }
  }

  static class Shifting extends FilterInputStream {
    Shifting(InputStream source) { super(source); }
    @Override public int read(byte[] bytes, int from, int most) throws IOException {
      int count = in.read(bytes, from, most);
      for (int at = 0; at < count; at++) bytes[from + at]++;
      return count;
    }
  }

  static class Digits extends Reader {
    char next = '0';
    public int read(char[] chars, int from, int most) {
      if (next > '5') return -1;
      chars[from] = next++;
      return 1;
    }
    public void close() {}
  }

  static class Half extends Number implements Comparable<Half> {
    public int intValue() { return 0; }
    public long longValue() { return 0; }
    public float floatValue() { return 0.5f; }
    public double doubleValue() { return 0.5; }
    public int compareTo(Half other) { return -7; }
  }

  record Key(int id) implements Comparable<Key> {
    public int compareTo(Key other) { return other.id - id; }
  }

  public static void run() throws Exception {
    Counting list = new Counting(List.of("a"));
    list.add("b");
    list.addAll(List.of("c", "d"));
    list.add(0, "e");
    Collections.addAll(list, "f");
    Counting copy = (Counting) list.clone();
    copy.remove("c");
    show(list, copy, list.contains("z"), new ArrayList<>(list), List.of(list), list.hashCode());

    Squares squares = new Squares();
    show(squares, squares.indexOf(4), squares.equals(List.of(0, 1, 4, 9)), squares.subList(1, 3), Collections.max(squares));
    attempt(() -> squares.add(1));
    Editable editable = new Editable();
    editable.addAll(List.of("z", "x", "y"));
    editable.removeIf("x"::equals);
    Collections.sort(editable);
    show(editable.items);

    Map<String, Integer> entries = new AbstractMap<>() {
      final Map<String, Integer> backing = new TreeMap<>(Map.of("a", 1, "b", 2));
      public Set<Entry<String, Integer>> entrySet() { return backing.entrySet(); }
    };
    show(entries.toString(), entries.get("b"), entries.remove("a"), entries.keySet(), new HashMap<>(entries));
    attempt(() -> entries.put("c", 3));
    Map<Integer, Integer> recent = new LinkedHashMap<>(4, 0.75f, true) {
      protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) { return size() > 2; }
    };
    for (int n = 0; n < 4; n++) recent.put(n, n);
    Set<Key> keys = new HashSet<>(List.of(new Key(1), new Key(2), new Key(1)));
    show(recent, keys, new TreeSet<>(keys));

    Throwable coded = new Coded(4, new Error("root"));
    show(coded, new RuntimeException(coded).getMessage(), coded.getLocalizedMessage(), coded.getCause());
    ThreadLocal<String> local = new ThreadLocal<>() {
      protected String initialValue() { return "initial"; }
    };
    Thread thread = new Thread("worker") {
      public void run() { show(getName(), Thread.currentThread() == this, local.get()); }
    };
    local.set("main");
    thread.start();
    thread.join();

    Doubling doubling = new Doubling();
    doubling.append('a').append("bc").write(100);
    try (BufferedWriter buffered = new BufferedWriter(doubling)) {
      buffered.write("ef");
    }
    Letters letters = new Letters();
    byte[] two = new byte[2];
    show(doubling.text, letters.read(two), new String(two), letters.skip(1), new String(new Shifting(letters).readAllBytes()));
    Digits digits = new Digits();
    show(digits.read(), digits.read(new char[3]), new BufferedReader(digits).readLine());
    ByteArrayOutputStream sink = new ByteArrayOutputStream();
    try (PrintStream printer = new PrintStream(new FilterOutputStream(sink) {
      public void write(int b) throws IOException { super.write(b); out.write('-'); }
    })) {
      printer.print("xyz");
    }
    Number half = new Half();
    show(sink, half.doubleValue(), half.floatValue(), half.byteValue(), ((Comparable) half).compareTo(half));

    new java.util.concurrent.locks.ReentrantLock() {
      {
        lock();
        show(getOwner() == Thread.currentThread(), getWaitingThreads(newCondition()), getQueuedThreads());
      }
    };
    new java.util.Properties(new java.util.Properties()) {
      {
        defaults.put("a", "b");
        show(getProperty("a"));
      }
    };
    new java.util.zip.GZIPOutputStream(sink) {
      {
        show(def.finished());
      }
    };
    new PipedInputStream() {
      {
        buffer = new byte[2000];
        new PipedOutputStream(this).write(new byte[2000]);
        show(available());
      }
    };
    StringWriter marking = new StringWriter() {
      public void write(String text, int from, int count) { super.write("<" + text + ">"); }
    };
    marking.write("whole");
    marking.write("part", 0, 4);
    show(marking);
    new SecurityManager() {
      {
        show(getClassContext()[1]);
      }
    };
  }
}
