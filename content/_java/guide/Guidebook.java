package guide;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The six trails that the deck's examples work on. */
public final class Guidebook {
    public static final Trail mill = new Trail("Mill", Grade.EASY, 4, 40, true);
    public static final Trail ridge = new Trail("Ridge", Grade.HARD, 18, 950, false);
    public static final Trail tarn = new Trail("Tarn", Grade.MODERATE, 9, 320, true);
    public static final Trail heath = new Trail("Heath", Grade.EASY, 12, 110, false);
    public static final Trail gorge = new Trail("Gorge", Grade.MODERATE, 7, 410, true);
    public static final Trail crag = new Trail("Crag", Grade.HARD, 14, 780, true);

    public static final List<Trail> trails =
        Collections.unmodifiableList(Arrays.asList(mill, ridge, tarn, heath, gorge, crag));

    private Guidebook() {}
}
