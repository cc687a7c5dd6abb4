package $lectern;

/** What StandIns puts where a fragment has a value or a type that it never declares. Such code is never run. */
public final class Unknown {
    private Unknown() {}

    /** A type of which nothing is known. Errors that name it are not the author's. */
    public interface $Type {}

    /** A value that fits any parameter. */
    public static <T> T any() {
        throw new UnsupportedOperationException();
    }
}
