package $lectern;

import java.io.File;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import org.apache.maven.eventspy.EventSpy;

/**
 * Runs inside Maven, and writes what Maven knows of a build to a JSON file, whose shape is in maven-spy.ts. It calls
 * Maven by reflection, because a wrapper may start any version of it.
 */
public final class MavenSpy implements EventSpy {
    private final List<String> compilations = new ArrayList<>();
    private final Set<Object> sourceFolders = new LinkedHashSet<>();
    private final Set<Object> files = new LinkedHashSet<>();
    /** Maven only logs a spy's exception, so the report has to tell of it. */
    private String failure;

    @Override
    public void init(Context context) {}

    @Override
    public void close() {}

    /** A parallel build calls this from several threads. */
    @Override
    public synchronized void onEvent(Object event) throws Exception {
        if (!mavenClass("execution.ExecutionEvent").isInstance(event)) return;
        String type = call(event, "getType").toString();
        Object session = call(event, "getSession");
        Properties options = (Properties) call(session, "getUserProperties");
        boolean onlyLists = options.containsKey("lectern.list");
        try {
            if (type.equals("SessionStarted")) noteSettings(call(session, "getRequest"));
            if (type.equals("ProjectStarted") && options.containsKey("lectern.rebuild")) {
                Object build = call(call(event, "getProject"), "getBuild");
                makeClassesOld(new File((String) call(build, "getOutputDirectory")));
            }
            if (type.equals("MojoStarted")) noteCompilation(session, call(event, "getProject"), call(event, "getMojoExecution"));
            if (type.equals("ProjectSucceeded")) noteSources(call(event, "getProject"));
        } catch (ReflectiveOperationException | RuntimeException unexpected) {
            failure = String.valueOf(unexpected.getCause() == null ? unexpected : unexpected.getCause());
        }
        if (!type.equals(onlyLists ? "SessionStarted" : "SessionEnded")) return;
        Files.write(Paths.get(options.getProperty("lectern.report")), report(session).getBytes(StandardCharsets.UTF_8));
        // No goal of Maven's is sure to do nothing.
        if (onlyLists) System.exit(0);
    }

    private String report(Object session) throws ReflectiveOperationException {
        List<String> modules = new ArrayList<>();
        for (Object project : listOf(session, "getProjects")) {
            notePoms(project, call(session, "getLocalRepository"));
            List<Object> children = new ArrayList<>();
            for (Object child : listOf(project, "getCollectedProjects")) children.add(idOf(child));
            modules.add(Json.object(
                "id", Json.string(idOf(project)),
                "folder", Json.string(call(project, "getBasedir").toString()),
                "children", strings(children)));
        }
        return Json.object(
            "modules", modules,
            "compilations", compilations,
            "sourceFolders", strings(sourceFolders),
            "files", strings(files),
            "failure", failure == null ? null : Json.string(failure));
    }

    private void noteSettings(Object request) throws ReflectiveOperationException {
        files.add(call(request, "getUserSettingsFile"));
        files.add(call(request, "getGlobalSettingsFile"));
        Object top = call(request, "getMultiModuleProjectDirectory");
        if (top != null) sourceFolders.add(new File((File) top, ".mvn"));
    }

    /** Notes a module's POM, those of its parents, and the files that turn their profiles on or off. */
    private void notePoms(Object module, Object repository) throws ReflectiveOperationException {
        for (Object project = module; project != null; project = call(project, "getParent")) {
            Object pom = call(project, "getFile");
            files.add(pom != null ? pom : installedPom(project, repository));
            for (Object profile : listOf(call(project, "getModel"), "getProfiles")) {
                Object activation = call(profile, "getActivation");
                Object condition = activation == null ? null : call(activation, "getFile");
                if (condition == null) continue;
                for (Object path : new Object[] {call(condition, "getExists"), call(condition, "getMissing")}) {
                    if (path != null) files.add(inModule(module, path));
                }
            }
        }
    }

    /** The POM of a parent in the local repository, if it is one that can change. */
    private static File installedPom(Object project, Object repository) throws ReflectiveOperationException {
        String version = (String) call(project, "getVersion");
        if (!version.endsWith("SNAPSHOT")) return null;
        String group = ((String) call(project, "getGroupId")).replace('.', '/');
        String artifact = (String) call(project, "getArtifactId");
        String path = String.join("/", group, artifact, version, artifact + "-" + version + ".pom");
        return new File((String) call(repository, "getBasedir"), path);
    }

    /** Called after a module's build, as plugins add folders during it. Generated sources are no input. */
    private void noteSources(Object project) throws ReflectiveOperationException {
        List<Object> folders = new ArrayList<>(listOf(project, "getCompileSourceRoots"));
        for (Object resource : listOf(project, "getResources")) folders.add(call(resource, "getDirectory"));
        File output = inModule(project, call(call(project, "getBuild"), "getDirectory"));
        for (Object path : folders) {
            File folder = inModule(project, path);
            if (!folder.toPath().startsWith(output.toPath())) sourceFolders.add(folder);
        }
    }

    private void noteCompilation(Object session, Object project, Object execution) throws ReflectiveOperationException {
        if (!call(execution, "getArtifactId").equals("maven-compiler-plugin")) return;
        boolean isTest = call(execution, "getGoal").equals("testCompile");
        Object output = parameter(session, execution, "outputDirectory");
        if (output == null) output = call(call(project, "getBuild"), isTest ? "getTestOutputDirectory" : "getOutputDirectory");
        Object release = parameter(session, execution, "release");
        if (release == null) release = parameter(session, execution, "source");
        compilations.add(Json.object(
            "module", Json.string(idOf(project)),
            "isTest", isTest,
            "isMultiRelease", "true".equals(parameter(session, execution, "multiReleaseOutput")),
            "release", release == null ? null : Json.string(release.toString()),
            "output", Json.string(inModule(project, output).toString()),
            "classPath", strings(listOf(project, isTest ? "getTestClasspathElements" : "getCompileClasspathElements"))));
    }

    /** The value that the project gives a plugin's parameter, or null. The plugin's own default does not count. */
    private static Object parameter(Object session, Object execution, String name) throws ReflectiveOperationException {
        Object element = call(call(execution, "getConfiguration"), "getChild", name);
        Object expression = element == null ? null : call(element, "getValue");
        if (expression == null) return null;
        Constructor<?> evaluator = mavenClass("plugin.PluginParameterExpressionEvaluator")
            .getConstructor(mavenClass("execution.MavenSession"), mavenClass("plugin.MojoExecution"));
        Object value = call(evaluator.newInstance(session, execution), "evaluate", expression);
        return "".equals(value) ? null : value;
    }

    /** Maven compiles a source again only if its class is older. */
    private static void makeClassesOld(File entry) {
        if (entry.getName().endsWith(".class")) entry.setLastModified(0);
        File[] children = Files.isSymbolicLink(entry.toPath()) ? null : entry.listFiles();
        if (children != null) for (File child : children) makeClassesOld(child);
    }

    private static File inModule(Object project, Object path) throws ReflectiveOperationException {
        File folder = (File) call(project, "getBasedir");
        String text = path.toString().replace("${basedir}", folder.getPath()).replace("${project.basedir}", folder.getPath());
        return new File(text).isAbsolute() ? new File(text) : new File(folder, text);
    }

    private static String idOf(Object project) throws ReflectiveOperationException {
        return call(project, "getGroupId") + ":" + call(project, "getArtifactId");
    }

    private static List<String> strings(Collection<?> values) {
        List<String> texts = new ArrayList<>();
        for (Object value : values) if (value != null) texts.add(Json.string(value.toString()));
        return texts;
    }

    private static Class<?> mavenClass(String name) throws ClassNotFoundException {
        return Class.forName("org.apache.maven." + name);
    }

    private static List<?> listOf(Object target, String getter) throws ReflectiveOperationException {
        Object list = call(target, getter);
        return list == null ? new ArrayList<>() : (List<?>) list;
    }

    private static Object call(Object target, String name, Object... arguments) throws ReflectiveOperationException {
        Class<?>[] types = new Class<?>[arguments.length];
        for (int at = 0; at < types.length; at++) types[at] = arguments[at].getClass();
        Method method = target.getClass().getMethod(name, types);
        method.setAccessible(true);
        return method.invoke(target, arguments);
    }
}
