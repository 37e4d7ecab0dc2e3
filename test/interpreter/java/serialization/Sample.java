import java.io.*;
import java.util.*;

/** It has no serialVersionUID, so both sides must compute the same one. */
public class Sample implements Serializable {
  static int initialised = 3;

  enum Shade { RED {} }

  record Pair(int number, String text) implements Serializable {}

  public static class External implements Externalizable {
    int number;

    public void writeExternal(ObjectOutput out) throws IOException { out.writeInt(7); }

    public void readExternal(ObjectInput in) throws IOException { number = in.readInt(); }
  }

  static class Failure extends RuntimeException {
    int code = 4;

    Failure() { super("bad"); }
  }

  long[] longs = {5};
  transient int extra = 9;
  Sample self = this;
  Shade shade = Shade.RED;
  Pair pair = new Pair(1, "y");
  External external = new External();
  List<Object> items = new ArrayList<>(List.of(2.5, 'c'));
  Failure failure = new Failure();

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeInt(extra + 1);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    extra = in.readInt();
  }

  public String toString() {
    return List.of(longs[0], extra, self == this, shade, pair, external.number, items, failure.getMessage(), failure.code).toString();
  }

  public static void save(String file) throws IOException {
    try (var out = new ObjectOutputStream(new FileOutputStream(file))) { out.writeObject(new Sample()); }
  }

  public static String load(String file) throws IOException, ClassNotFoundException {
    try (var in = new ObjectInputStream(new FileInputStream(file))) { return in.readObject().toString(); }
  }

  public static void main(String[] files) throws Exception {
    System.out.print(load(files[0]));
    save(files[1]);
  }
}
