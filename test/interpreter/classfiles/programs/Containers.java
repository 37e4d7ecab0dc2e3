package programs;

import static programs.Report.*;

import java.util.*;
import java.util.concurrent.ConcurrentHashMap;

/** Seeded random changes to the JDK's collections and to arrays of chars, which must keep the JDK's order. */
public class Containers {
  static final java.util.Random random = new java.util.Random(7);

  /** It has fields of its own, beside those of the list. */
  static class Tally extends ArrayList<Integer> {
    double mean;
    long total;

    @Override
    public boolean add(Integer item) {
      total += (long) item << 33;
      mean = total / 3.0;
      return super.add(item);
    }
  }

  /** A `ConcurrentHashMap` with crowded buckets has an order of its own on the JVM. */
  static Map<Integer, Integer> inKnownOrder(Map<Integer, Integer> map) {
    return map instanceof ConcurrentHashMap ? new TreeMap<>(map) : map;
  }

  static void change(Map<Integer, Integer> map) {
    for (int step = 0; step < 600; step++) {
      // Multiples of 16 share buckets while the table is small.
      int key = random.nextInt(40) * (step % 3 == 0 ? 16 : 1);
      switch (random.nextInt(8)) {
        case 0 -> map.remove(key);
        case 1 -> map.get(key);
        case 2 -> map.merge(key, 1, Integer::sum);
        case 3 -> map.keySet().removeIf(other -> other == key);
        default -> map.put(key, step);
      }
      if (step % 100 == 20) show(inKnownOrder(map));
      if (step == 350) map.clear();
    }
    show(map.size(), inKnownOrder(map));
  }

  static void change(List<Integer> list) {
    for (int step = 0; step < 300; step++) {
      int kind = random.nextInt(7);
      int at = list.isEmpty() ? 0 : new int[] {0, list.size() - 1, random.nextInt(list.size())}[step % 3];
      if (kind < 3 && !list.isEmpty()) list.remove(at);
      else if (kind < 5) list.add(at, step);
      else list.add(step);
      if (step == 120) list.clear();
    }
    show(list, list.contains(299), list.indexOf(298));
  }

  static void change(Deque<Integer> deque) {
    for (int step = 0; step < 60; step++) {
      if (step % 2 == 0) deque.push(step);
      else deque.add(step);
    }
    show(deque.pop(), deque.removeLast(), deque.remove(), deque.element(), deque.getLast(), deque);
    deque.clear();
    attempt(deque::pop);
    attempt(deque::getLast);
  }

  static void growWhileWalking() {
    Map<Integer, Integer> map = new ConcurrentHashMap<>();
    for (int key = 0; key < 11; key++) map.put(key * 24, key);
    List<Integer> seen = new ArrayList<>();
    for (int key : map.keySet()) {
      if (key >= 1000) continue;
      seen.add(key);
      for (int more = 0; more < 20; more++) map.put(1000 + key * 20 + more, more);
    }
    Collections.sort(seen);
    show(seen, map.size());
  }

  static void chars() {
    for (int length : new int[] {0, 5, 48, 49, 300}) {
      String text = "a\u00e9\u20ac\ud800".repeat(100).substring(1, length + 1);
      char[] chars = new char[length + 4];
      text.getChars(0, length, chars, 3);
      show(new String(chars, 3, length).equals(text), Arrays.hashCode(chars), Arrays.hashCode(text.toCharArray()));
      System.arraycopy(chars, 3, chars, 1, length);
      Arrays.sort(chars);
      show(String.valueOf(chars).hashCode(), Arrays.binarySearch(chars, 'b'), Arrays.binarySearch(chars, '\uffff'));
    }
    show(Arrays.binarySearch(new int[] {-5, 2, 9}, 9), Arrays.binarySearch(new long[] {1, 2}, 1L << 60));
    attempt(() -> {
      "abc".getChars(1, 3, new char[2], 1);
      return "copied";
    });
  }

  public static void run() {
    change(new HashMap<>());
    change(new LinkedHashMap<>());
    change(new LinkedHashMap<>(4, 0.75f, true));
    change(new Hashtable<>());
    change(new ConcurrentHashMap<>());
    Tally tally = new Tally();
    for (List<Integer> list : List.of(new ArrayList<Integer>(), new LinkedList<Integer>(), tally)) change(list);
    show(tally.total, tally.mean);
    change((Deque<Integer>) new ArrayDeque<Integer>());
    change((Deque<Integer>) new LinkedList<Integer>());
    growWhileWalking();
    chars();
  }
}
