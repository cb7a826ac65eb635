package bench;

public class Subject {
    public static int add(int a, int b) { return a + b; }
    public static Subject create() { return new Subject(); }
    public static void run(Runnable action) { action.run(); }
    public static Object large() { return new byte[1 << 20]; }

    public int scale(int value) { return 3 * value; }
}
