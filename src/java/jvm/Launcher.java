package $lectern;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs one snippet. The arguments are a folder for reports and the command's process id. It waits for a line of input
 * that names the wrapper class, and then the classes in which to look for main. It uses no lambdas, which would slow
 * down every start.
 */
public final class Launcher {
    private static final long THREAD_GRACE_MILLIS = 5000;
    private static final long IDLE_MILLIS = 300;
    private static volatile int muted;
    /** The folder for reports. In a browser there is none, and each report is a marked line of standard error. */
    private static String reports;

    private Launcher() {}

    /** What the snippets before this one print is not its output. */
    public static synchronized void mute(boolean on) {
        System.out.flush();
        muted += on ? 1 : -1;
    }

    static void report(String name, String json) {
        if (reports == null) {
            String line = "@lectern-report " + name + " " + json + "\n";
            new PrintStream(new FileOutputStream(FileDescriptor.err), true).print(line);
            return;
        }
        try (OutputStream file = new FileOutputStream(reports + "/" + name + ".json")) {
            file.write(json.getBytes(StandardCharsets.UTF_8));
        } catch (IOException failure) {
            throw new IllegalStateException(failure);
        }
    }

    public static void main(String[] args) throws Exception {
        reports = args[0];
        Watchdog watchdog = Watchdog.of(Long.parseLong(args[1]));
        takeOverStreams();
        String[] entries = awaitEntries();
        watchdog.start();
        launch(entries);
        watchdog.dismiss();
        System.exit(0);
    }

    static void takeOverStreams() {
        Thread.setDefaultUncaughtExceptionHandler(new Uncaught());
        System.setIn(new ByteArrayInputStream(new byte[0]));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out) {
            @Override
            public void write(int value) throws IOException {
                if (muted == 0) super.write(value);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                if (muted == 0) super.write(bytes, offset, length);
            }
        }, true, StandardCharsets.UTF_8));
    }

    /** Runs the snippet, reports what it throws, and waits for its threads. */
    static void launch(String[] entries) throws InterruptedException {
        try {
            run(entries);
        } catch (InvocationTargetException thrown) {
            report("thrown", describe(thrown.getCause()));
        } catch (ExceptionInInitializerError thrown) {
            report("thrown", describe(thrown.getCause() == null ? thrown : thrown.getCause()));
        } catch (Throwable thrown) {
            report("thrown", describe(thrown));
        }
        awaitThreads();
        System.out.flush();
    }

    /** Ends the JVM if the input ends first, as it does when the command is gone. */
    private static String[] awaitEntries() throws IOException {
        InputStream input = new FileInputStream(FileDescriptor.in);
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = input.read(); next != '\n'; next = input.read()) {
            if (next < 0) Runtime.getRuntime().halt(1);
            line.write(next);
        }
        return line.toString(StandardCharsets.UTF_8).split(" ");
    }

    private static void run(String[] entries) throws ReflectiveOperationException {
        Class<?> wrapper = Class.forName(entries[0]);
        Object snippet = instantiate(wrapper);
        invoke(wrapper.getDeclaredMethod("$run"), snippet);
        for (int at = 1; at < entries.length; at++) {
            MainMethod found = MainMethod.in(Class.forName(entries[at], false, wrapper.getClassLoader()));
            if (found == null) continue;
            Method main = found.method;
            boolean classic = Modifier.isStatic(main.getModifiers()) && main.getParameterCount() == 1;
            if (!classic && !Boolean.getBoolean("lectern.anyMain")) {
                report("main-is-too-new", "true");
                return;
            }
            Object target = null;
            if (!Modifier.isStatic(main.getModifiers())) target = found.type == wrapper ? snippet : instantiate(found.type);
            if (main.getParameterCount() == 0) invoke(main, target);
            else invoke(main, target, (Object) new String[0]);
            return;
        }
    }

    private static Object instantiate(Class<?> type) throws ReflectiveOperationException {
        Constructor<?> constructor = type.getDeclaredConstructor();
        constructor.setAccessible(true);
        return constructor.newInstance();
    }

    private static void invoke(Method method, Object target, Object... arguments) throws ReflectiveOperationException {
        method.setAccessible(true);
        method.invoke(target, arguments);
    }

    /** Like java, waits for the snippet's threads, but not for ever, and not for a pool that was never shut down. */
    private static void awaitThreads() throws InterruptedException {
        Thread.interrupted();
        long start = System.nanoTime() / 1_000_000;
        for (long now = start, lastBusy = start; now - start < THREAD_GRACE_MILLIS && now - lastBusy < IDLE_MILLIS; ) {
            Thread[] threads = new Thread[Thread.activeCount() + 16];
            boolean left = false;
            for (int at = Thread.enumerate(threads) - 1; at >= 0; at--) {
                if (threads[at] == Thread.currentThread() || threads[at].isDaemon()) continue;
                left = true;
                if (threads[at].getState() != Thread.State.WAITING) lastBusy = now;
            }
            if (!left) return;
            Thread.sleep(5);
            now = System.nanoTime() / 1_000_000;
        }
    }

    static String describe(Throwable thrown) {
        List<String> classes = new ArrayList<>();
        for (Class<?> type = thrown.getClass(); type != Object.class; type = type.getSuperclass()) {
            classes.add(Json.string(type.getName()));
        }
        List<String> messages = new ArrayList<>();
        List<String> frames = new ArrayList<>();
        for (Throwable cause = thrown; cause != null && messages.size() < 5; cause = cause.getCause()) {
            messages.add(Json.string(cause.toString()));
            for (StackTraceElement frame : cause.getStackTrace()) {
                if (frame.getModuleName() != null || frame.getFileName() == null) continue;
                frames.add(Json.object("file", Json.string(frame.getFileName()), "line", frame.getLineNumber()));
            }
        }
        return Json.object("classes", classes, "messages", messages, "frames", frames);
    }
}
