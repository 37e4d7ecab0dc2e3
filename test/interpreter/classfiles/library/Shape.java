package library;

public abstract class Shape implements Comparable<Shape> {
  private final String name;

  protected Shape(String name) { this.name = name; }
  public abstract double area();
  protected String unit() { return "m"; }
  public String describe(int digits) { return name + " " + area() + unit() + digits; }
  public int compareTo(Shape other) { return Double.compare(area(), other.area()); }
  public String toString() { return describe(0); }
}
