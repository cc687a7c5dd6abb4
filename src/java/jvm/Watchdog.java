package $lectern;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;

/** Ends a snippet's JVM, and all that it started, when the command is gone. */
abstract class Watchdog extends Thread {
    private Watchdog() {
        // Outside the snippet's thread group, where it would be counted.
        super(Thread.currentThread().getThreadGroup().getParent(), "watchdog");
        setDaemon(true);
    }

    /** The watchdog that suits this system, for the command with that process id. */
    static Watchdog of(long command) {
        return File.separatorChar == '/' ? new Unix() : new Windows(command);
    }

    /** Called when the snippet has ended. */
    abstract void dismiss();

    private static void endDescendants() {
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    }

    /** Reads standard input, which ends only when the command does. */
    private static final class Unix extends Watchdog {
        // A channel, because a read that cannot be interrupted delays the JVM's exit.
        private final FileChannel input = new FileInputStream(FileDescriptor.in).getChannel();
        private final ByteBuffer buffer = ByteBuffer.allocateDirect(1);

        @Override
        public void run() {
            try {
                input.read(buffer);
            } catch (ClosedByInterruptException finished) {
                return;
            } catch (IOException broken) {
                // A broken pipe says the same as its end.
            }
            try {
                endDescendants();
                // The process group also holds grandchildren whose parent has ended.
                String kill = "kill -s KILL -- -" + ProcessHandle.current().pid();
                new ProcessBuilder("/bin/sh", "-c", kill).start().waitFor();
            } catch (IOException | InterruptedException noShell) {
                // The descendants are gone, which is all that can be done.
            } finally {
                Runtime.getRuntime().halt(1);
            }
        }

        @Override
        void dismiss() {
            interrupt();
        }
    }

    /** Looks for the command's process at intervals, because Windows cannot interrupt a read of a pipe. */
    private static final class Windows extends Watchdog {
        private static final long INTERVAL_MILLIS = 200;
        private final ProcessHandle command;

        Windows(long pid) {
            command = ProcessHandle.of(pid).orElse(null);
        }

        @Override
        public void run() {
            try {
                while (command != null && command.isAlive()) Thread.sleep(INTERVAL_MILLIS);
            } catch (InterruptedException bySnippet) {
                return;
            }
            try {
                endDescendants();
            } finally {
                Runtime.getRuntime().halt(1);
            }
        }

        /** Once this JVM is gone, the command has no way to find what it started. */
        @Override
        void dismiss() {
            endDescendants();
        }
    }
}
