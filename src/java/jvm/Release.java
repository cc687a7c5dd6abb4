package $lectern;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.JavaFileObject.Kind;

/**
 * What a task needs to compile for a release. Given --release, javac opens the JDK's archive of all releases anew for
 * each task, which is over a third of a small one's work. So this opens it once, with the functions that javac uses. On
 * a JDK whose internals differ, javac gets the option.
 */
final class Release {
    private static final String JAVAC = "com.sun.tools.javac.";
    /** The classes of each release that has been asked for. */
    private static final Map<String, JavaFileManager> PLATFORMS = new HashMap<>();

    final JavaFileManager files;
    final List<String> options;

    private Release(JavaFileManager files, List<String> options) {
        this.files = files;
        this.options = options;
    }

    /** Each task lists the packages that it imports, and the JDK's do not change. */
    private static final class ListedOnce extends ForwardingJavaFileManager<JavaFileManager> {
        private final Map<List<Object>, List<JavaFileObject>> listings = new HashMap<>();

        ListedOnce(JavaFileManager files) {
            super(files);
        }

        @Override
        public Iterable<JavaFileObject> list(Location location, String name, Set<Kind> kinds, boolean recurse)
                throws IOException {
            List<Object> key = List.of(location, name, Set.copyOf(kinds), recurse);
            if (!listings.containsKey(key)) {
                List<JavaFileObject> listing = new ArrayList<>();
                super.list(location, name, kinds, recurse).forEach(listing::add);
                listings.put(key, listing);
            }
            return listings.get(key);
        }
    }

    /** The options are --release, its number, and any others. The files are those of the class path. */
    static Release of(List<String> options, JavaFileManager files) {
        String number = options.get(1);
        try {
            JavaFileManager platform = platformOf(number);
            // javac says best that it does not support a release.
            if (platform == null) return new Release(files, options);
            List<String> language = new ArrayList<>(List.of("-source", number, "-target", number));
            language.addAll(options.subList(2, options.size()));
            return new Release(combine(platform, files), language);
        } catch (ReflectiveOperationException | RuntimeException unavailable) {
            return new Release(files, options);
        }
    }

    private static JavaFileManager platformOf(String number) throws ReflectiveOperationException {
        if (PLATFORMS.containsKey(number)) return PLATFORMS.get(number);
        Class<?> utilities = Class.forName(JAVAC + "platform.PlatformUtils");
        Object description = utilities.getMethod("lookupPlatformDescription", String.class).invoke(null, number);
        if (description == null) return null;
        Class<?> descriptionType = Class.forName(JAVAC + "platform.PlatformDescription");
        Object opened = descriptionType.getMethod("getFileManager").invoke(description);
        JavaFileManager platform = new ListedOnce((JavaFileManager) opened);
        PLATFORMS.put(number, platform);
        return platform;
    }

    /** Takes the JDK's classes from the first, and all else from the second. */
    private static JavaFileManager combine(JavaFileManager platform, JavaFileManager files)
            throws ReflectiveOperationException {
        Class<?> contextType = Class.forName(JAVAC + "util.Context");
        Object context = contextType.getConstructor().newInstance();
        Class.forName(JAVAC + "main.DelegatingJavaFileManager")
            .getMethod("installReleaseFileManager", contextType, JavaFileManager.class, JavaFileManager.class)
            .invoke(null, context, platform, files);
        return (JavaFileManager) contextType.getMethod("get", Class.class).invoke(context, JavaFileManager.class);
    }
}
