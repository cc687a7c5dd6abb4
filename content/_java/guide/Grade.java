package guide;

/** How demanding a trail is. */
public enum Grade {
    EASY, MODERATE, HARD
}
