package guide;

import java.util.Objects;

/** A walk in the guidebook. */
public final class Trail {
    private final String name;
    private final Grade grade;
    private final int km;
    private final int climb;
    private final boolean loop;

    public Trail(String name, Grade grade, int km, int climb, boolean loop) {
        this.name = name;
        this.grade = grade;
        this.km = km;
        this.climb = climb;
        this.loop = loop;
    }

    public String name() { return name; }

    public Grade grade() { return grade; }

    public int km() { return km; }

    /** The total ascent, in metres. */
    public int climb() { return climb; }

    /** Whether the trail ends where it starts. */
    public boolean isLoop() { return loop; }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Trail)) return false;
        Trail that = (Trail) other;
        return name.equals(that.name) && grade == that.grade
            && km == that.km && climb == that.climb && loop == that.loop;
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, grade, km, climb, loop);
    }

    @Override
    public String toString() {
        return name + " " + km + "km";
    }
}
