package $lectern;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;

/** Ends a snippet's JVM, and all that it started, when the command is gone: only then does standard input end. */
final class Watchdog extends Thread {
    // A channel, because a read that cannot be interrupted delays the JVM's exit.
    private final FileChannel input = new FileInputStream(FileDescriptor.in).getChannel();
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(1);

    Watchdog() {
        // Outside the snippet's thread group, where it would be counted.
        super(Thread.currentThread().getThreadGroup().getParent(), "watchdog");
        setDaemon(true);
    }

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
            ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
            // The process group also holds grandchildren whose parent has ended.
            String kill = "kill -s KILL -- -" + ProcessHandle.current().pid();
            if (File.separatorChar == '/') new ProcessBuilder("/bin/sh", "-c", kill).start().waitFor();
        } catch (IOException | InterruptedException noShell) {
            // The descendants are gone, which is all that can be done.
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }
}
