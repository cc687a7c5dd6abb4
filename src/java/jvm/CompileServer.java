package $lectern;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/**
 * Keeps javac warm. A request is a list of strings: action, the options for the release, class path, a hash of what
 * that holds, the output folder or what else the action needs, then the name and text of each file. The answer is one
 * line of JSON.
 */
public final class CompileServer {
    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
    private static StandardJavaFileManager files;
    private static String filesKey;

    private static final class Source extends SimpleJavaFileObject {
        final int index;
        final String text;

        Source(int index, String name, String text) {
            super(new File("/" + name).toURI(), Kind.SOURCE);
            this.index = index;
            this.text = text;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }
    }

    public static void main(String[] args) throws Exception {
        BlockingQueue<List<String>> requests = new LinkedBlockingQueue<>();
        new Thread(() -> readUntilOrphaned(requests, Path.of(args[0]))).start();
        PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        while (true) {
            List<String> request = requests.take();
            try {
                out.println(answer(request));
            } catch (Throwable crash) {
                Throwable cause = crash.getCause() == null ? crash : crash.getCause();
                out.println(Json.object("crash", Json.string(cause.toString())));
                filesKey = null;
            }
        }
    }

    /** Input ends when the command does, however it does, and even in the middle of a compilation. */
    private static void readUntilOrphaned(BlockingQueue<List<String>> requests, Path scratch) {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(System.in))) {
            while (true) {
                List<String> request = new ArrayList<>();
                for (int count = in.readInt(); count > 0; count--) {
                    request.add(new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8));
                }
                requests.add(request);
            }
        } catch (IOException end) {
            try (Stream<Path> paths = Files.walk(scratch)) {
                paths.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
            } catch (IOException gone) {
                // The command has removed it already.
            }
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    private static String answer(List<String> request) throws IOException {
        String action = request.get(0);
        if (action.equals("classes")) return listClasses(request.get(2));
        List<Source> sources = new ArrayList<>();
        for (int at = 5; at < request.size(); at += 2) {
            sources.add(new Source(sources.size(), request.get(at), request.get(at + 1)));
        }
        prepareFiles(request.get(1), request.get(2), request.get(3));
        Release release = Release.of(List.of(request.get(1).split(" ")), files);
        List<String> options = new ArrayList<>(release.options);
        options.addAll(List.of("-g", "-proc:none", "-nowarn"));
        // Without these, one file's errors hide another's.
        options.addAll(List.of("-Xmaxerrs", "100000", "-XDshould-stop.ifError=FLOW"));
        if (action.equals("generate")) files.setLocation(StandardLocation.CLASS_OUTPUT, List.of(new File(request.get(4))));

        List<Diagnostic<? extends JavaFileObject>> errors = new ArrayList<>();
        JavacTask task = (JavacTask) JAVAC.getTask(new StringWriter(), release.files, diagnostic -> {
            if (diagnostic.getKind() == Diagnostic.Kind.ERROR) errors.add(diagnostic);
        }, options, null, sources);
        List<CompilationUnitTree> units = new ArrayList<>();
        task.parse().forEach(units::add);
        Messages messages = new Messages(task);
        int syntaxErrors = errors.size();
        boolean complete = true;
        try {
            task.analyze();
        } catch (RuntimeException crash) {
            // javac may fail on trees in which it has already found errors.
            if (errors.isEmpty()) throw crash;
            complete = false;
        }
        if (action.equals("pipelines")) {
            List<String> pipelines = new ArrayList<>();
            int file = 0;
            for (CompilationUnitTree unit : units) pipelines.addAll(Pipelines.find(task, unit, file++));
            return Json.object("pipelines", pipelines);
        }
        if (action.equals("names")) {
            List<String> names = new ArrayList<>();
            for (int file = 0; complete && file < units.size(); file++) names.addAll(Names.find(task, units.get(file), file));
            return Json.object("names", names);
        }
        if (action.equals("complete")) return Completions.find(task, units, request.get(4));
        if (action.equals("define")) return Declarations.find(task, units, request.get(4));
        List<String> described = new ArrayList<>();
        if (errors.isEmpty() && action.equals("generate")) task.generate();
        for (Diagnostic<? extends JavaFileObject> error : errors) {
            int file = error.getSource() instanceof Source ? ((Source) error.getSource()).index : -1;
            List<String> members = new ArrayList<>();
            String owner = "";
            if (complete && file >= 0 && error.getCode().matches(".*(cant.resolve|invalid.mref).*")) {
                Members found = Members.at(task, units.get(file), error.getEndPosition());
                found.names.forEach(name -> members.add(Json.string(name)));
                owner = found.ownerName;
            }
            described.add(Json.object(
                "file", file,
                "members", members,
                "owner", Json.string(owner),
                "position", error.getPosition(),
                "start", error.getStartPosition(),
                "end", error.getEndPosition(),
                "syntax", described.size() < syntaxErrors,
                "code", Json.string(error.getCode()),
                "message", Json.string(messages.of(error)),
                "qualified", Json.string(error.getMessage(Locale.ROOT))));
        }
        List<String> edits = new ArrayList<>();
        if (action.equals("survey") && complete && syntaxErrors == 0) {
            for (int file = 0; file < units.size(); file++) edits.addAll(StandIns.find(task, units.get(file), file));
        }
        return Json.object("errors", described, "complete", complete, "edits", edits);
    }

    private static String listClasses(String classPath) throws IOException {
        List<List<String>> entries = new ArrayList<>();
        for (String entry : classPath.split(File.pathSeparator)) {
            if (!entry.isEmpty()) entries.add(Classes.in(Path.of(entry)));
        }
        return Json.object("entries", entries, "base", Classes.inJdk(true), "otherModules", Classes.inJdk(false));
    }

    /** A file manager keeps its jars open, so it is reused for as long as the class path stays the same. */
    private static void prepareFiles(String release, String classPath, String identity) throws IOException {
        String key = release + classPath + identity;
        if (key.equals(filesKey)) return;
        closeFiles();
        files = JAVAC.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8);
        List<File> entries = new ArrayList<>();
        for (String entry : classPath.split(File.pathSeparator)) entries.add(new File(entry));
        files.setLocation(StandardLocation.CLASS_PATH, entries);
        files.setLocation(StandardLocation.SOURCE_PATH, List.of());
        filesKey = key;
    }

    private static void closeFiles() {
        try {
            if (files != null) files.close();
        } catch (IOException deleted) {
            // A jar that is gone cannot be closed. That says nothing about the next class path.
        }
    }
}
