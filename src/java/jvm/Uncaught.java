package $lectern;

import java.util.ArrayList;
import java.util.List;

/** Notes the exceptions that end a snippet's other threads. */
final class Uncaught implements Thread.UncaughtExceptionHandler {
    private static final int MOST_NOTED = 20;
    private final List<String> noted = new ArrayList<>();

    @Override
    public synchronized void uncaughtException(Thread thread, Throwable thrown) {
        // Thread.stop() ends a thread with this, and the JVM says nothing of it.
        if (thrown.getClass().getName().equals("java.lang.ThreadDeath")) return;
        String description = Launcher.describe(thrown);
        if (noted.size() < MOST_NOTED && !noted.contains(description)) {
            noted.add(description);
            Launcher.report("uncaught", noted.toString());
        }
        // What the JVM prints without a handler. A snippet may have sent it to System.out.
        System.err.print("Exception in thread \"" + thread.getName() + "\" ");
        thrown.printStackTrace();
    }
}
