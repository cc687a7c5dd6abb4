package guide;

import java.util.concurrent.RecursiveTask;

/** Totals the rises of a track by splitting it among fork/join threads. */
@SuppressWarnings("serial")
// #region state
public class ClimbTask extends RecursiveTask<Long> {
    private static final int CUTOFF = 1_000;
    private final long[] rises; // shared, and only read
    private final int from, to; // this task's slice

    public ClimbTask(long[] rises) {
        this(rises, 0, rises.length);
    }

    private ClimbTask(long[] rises, int from, int to) {
        this.rises = rises;
        this.from = from;
        this.to = to;
    }
    // #endregion

    // #region compute
    @Override
    protected Long compute() {
        if (to - from <= CUTOFF) return sumDirectly();

        int middle = from + (to - from) / 2;
        ClimbTask left = new ClimbTask(rises, from, middle);
        ClimbTask right = new ClimbTask(rises, middle, to);

        left.fork();                     // queue one half
        long rightSum = right.compute(); // work on the other
        return left.join() + rightSum;   // wait, and combine
    }
    // #endregion

    // #region loop
    private long sumDirectly() {
        long sum = 0;
        for (int i = from; i < to; i++) sum += rises[i];
        return sum;
    }
    // #endregion
}
