package timing;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Measures the timings on the deck's slides. On an idle machine, from the project's folder:
 *
 * <pre>
 * classes=$(mktemp -d) &amp;&amp; javac -d "$classes" content/_java/timing/RangeTimings.java
 * java -cp "$classes" timing.RangeTimings "PROCESSOR"
 * </pre>
 *
 * Then copy the figures into the charts of the deck.
 */
public final class RangeTimings {
    private static final long N = 10_000_000;
    private static final int WARM_UPS = 10;
    private static final int RUNS = 21;
    private static final Map<String, LongUnaryOperator> WAYS = new LinkedHashMap<>();

    static {
        WAYS.put("loop", n -> {
            long total = 0;
            for (long i = 1; i <= n; i++) total += i;
            return total;
        });
        WAYS.put("range", n -> LongStream.rangeClosed(1, n).reduce(0, Long::sum));
        WAYS.put("parallelRange", n -> LongStream.rangeClosed(1, n).parallel().reduce(0, Long::sum));
        WAYS.put("iterate", n -> Stream.iterate(1L, i -> i + 1).limit(n).reduce(0L, Long::sum));
    }

    private RangeTimings() {}

    public static void main(String[] args) throws Exception {
        if (args.length == 2 && WAYS.containsKey(args[1])) {
            System.out.printf(Locale.ROOT, "%.1f%n", medianMillis(WAYS.get(args[1])));
        } else if (args.length == 1) {
            report(args[0]);
        } else {
            System.err.println("Give the name of this machine's processor, such as \"AMD EPYC\".");
            System.exit(2);
        }
    }

    private static void report(String processor) throws Exception {
        StringJoiner millis = new StringJoiner(",\n");
        for (String way : WAYS.keySet()) millis.add("    \"" + way + "\": " + inOwnJvm(way));
        System.out.println(String.join("\n",
            "{",
            "  \"processor\": \"" + processor.replaceAll("[\"\\\\]", "\\\\$0") + "\",",
            "  \"processors\": " + Runtime.getRuntime().availableProcessors() + ",",
            "  \"jdk\": \"" + System.getProperty("java.version") + "\",",
            "  \"n\": " + N + ",",
            "  \"warmUps\": " + WARM_UPS + ",",
            "  \"runs\": " + RUNS + ",",
            "  \"millis\": {", millis.toString(), "  }",
            "}"));
    }

    /** In a shared JVM, what the JIT learnt from one pipeline would slow the next. */
    private static double inOwnJvm(String way) throws Exception {
        String java = Paths.get(System.getProperty("java.home"), "bin", "java").toString();
        Process child = new ProcessBuilder(
                java, "-cp", System.getProperty("java.class.path"), RangeTimings.class.getName(), "--only", way)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
        try (BufferedReader printed =
                new BufferedReader(new InputStreamReader(child.getInputStream(), StandardCharsets.UTF_8))) {
            String median = printed.readLine();
            if (child.waitFor() != 0) throw new IllegalStateException(way + " failed");
            return Double.parseDouble(median);
        }
    }

    private static double medianMillis(LongUnaryOperator way) {
        long[] nanos = new long[WARM_UPS + RUNS];
        for (int run = 0; run < nanos.length; run++) {
            long start = System.nanoTime();
            long total = way.applyAsLong(N);
            nanos[run] = System.nanoTime() - start;
            // Using the total also keeps the JIT from dropping the work.
            if (total != N * (N + 1) / 2) throw new IllegalStateException("Wrong total: " + total);
        }
        Arrays.sort(nanos, WARM_UPS, nanos.length);
        return nanos[WARM_UPS + RUNS / 2] / 1e6;
    }
}
