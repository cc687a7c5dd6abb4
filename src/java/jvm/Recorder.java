package $lectern;

import java.util.ArrayList;
import java.util.List;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.stream.BaseStream;
import java.util.stream.StreamSupport;

/**
 * Records a stream pipeline, into which trace/instrument.ts has put calls of these methods. It watches through peek,
 * which keeps a stream's flags, so the JDK takes the same short cuts as it would unwatched.
 */
public final class Recorder {
    private static final int MOST_EVENTS = 2000;
    private static final int MOST_UNREAD = 4;
    private static final List<String> events = new ArrayList<>();
    private static final List<String> unread = new ArrayList<>();
    private static Spliterator<?> source;
    private static long left = -1;
    private static boolean begun;
    private static boolean finished;
    private static String result;

    private Recorder() {}

    /** Sees the elements that leave one stage. */
    public static final class Tap implements Consumer<Object>, IntConsumer, LongConsumer, DoubleConsumer {
        private final int stage;

        public Tap(int stage) {
            this.stage = stage;
        }

        @Override
        public void accept(Object value) {
            if (events.size() == MOST_EVENTS) refuse("long");
            if (stage == 0) left--;
            events.add(Json.object("stage", stage, "value", Json.string(Labels.of(value)), "released", isReleased()));
        }

        @Override
        public void accept(int value) {
            accept((Object) value);
        }

        @Override
        public void accept(long value) {
            accept((Object) value);
        }

        @Override
        public void accept(double value) {
            accept((Object) value);
        }
    }

    /** Whether the stage before the tap gives out this element only now that its input has ended. */
    private static boolean isReleased() {
        return StackWalker.getInstance().walk(frames -> frames
            .filter(frame -> frame.getClassName().startsWith("java.util.stream."))
            .filter(frame -> !frame.getClassName().contains(".Gatherers") && !frame.getMethodName().equals("push"))
            .skip(1)
            .findFirst()
            .filter(frame -> frame.getMethodName().equals("end"))
            .isPresent());
    }

    /** The same stream, but with its spliterator at hand, to tell afterwards what was never read. */
    @SuppressWarnings("unchecked")
    public static <S> S source(S value) {
        BaseStream<?, ?> stream = (BaseStream<?, ?>) value;
        if (!stream.getClass().getName().matches("java\\.util\\.stream\\.\\w+\\$Head") || stream.isParallel()) return value;
        source = stream.spliterator();
        // Reading on must not run the author's code, as a spliterator of theirs or one over another pipeline would.
        String kind = source.getClass().getName();
        boolean plain = kind.startsWith("java.") && !kind.contains("Concat") && !kind.contains("StreamSpliterators");
        left = plain ? source.getExactSizeIfKnown() : -1;
        BaseStream<?, ?> same =
            stream instanceof java.util.stream.IntStream ? StreamSupport.intStream((Spliterator.OfInt) source, false)
            : stream instanceof java.util.stream.LongStream ? StreamSupport.longStream((Spliterator.OfLong) source, false)
            : stream instanceof java.util.stream.DoubleStream ? StreamSupport.doubleStream((Spliterator.OfDouble) source, false)
            : StreamSupport.stream(source, false);
        return (S) same.onClose(stream::close);
    }

    /** Takes the stream on which the terminal operation is about to be called. */
    public static <S> S begin(S stream) {
        if (((BaseStream<?, ?>) stream).isParallel()) refuse("parallel");
        if (begun) refuse("repeated");
        begun = true;
        Runtime.getRuntime().addShutdownHook(new Thread(Recorder::report));
        return stream;
    }

    public static void end() {
        finished = true;
        try {
            while (unread.size() < Math.min(left, MOST_UNREAD)) {
                if (!source.tryAdvance(value -> unread.add(Json.string(Labels.of(value))))) break;
            }
        } catch (RuntimeException changedMeanwhile) {
            unread.clear();
        }
    }

    public static <T> T end(T value) {
        end();
        result = Labels.of(value);
        return value;
    }

    // With names of their own, because a boxed result would choose other overloads around the pipeline.
    public static int endInt(int value) {
        return end(value);
    }

    public static long endLong(long value) {
        return end(value);
    }

    public static double endDouble(double value) {
        return end(value);
    }

    public static boolean endBoolean(boolean value) {
        return end(value);
    }

    private static void report() {
        Launcher.report("recording", Json.object(
            "events", events,
            "finished", finished,
            "result", result == null ? null : Json.string(result),
            "unread", unread,
            "unreadCount", finished ? Math.max(0, left) : 0));
    }

    private static void refuse(String reason) {
        Launcher.report("recording", Json.object("refused", Json.string(reason)));
        Runtime.getRuntime().halt(0);
    }
}
