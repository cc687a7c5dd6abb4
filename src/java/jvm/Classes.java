package $lectern;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists the public classes that a snippet could import. */
final class Classes {
    /** Matches the file of a local or anonymous class, such as Pot$1.class. */
    private static final String LOCAL = ".*\\$\\P{Lu}.*";

    private Classes() {}

    /** Those of a jar or a folder. A member class keeps its `$`. */
    static List<String> in(Path entry) throws IOException {
        if (Files.isDirectory(entry)) return below(entry, entry, Integer.MAX_VALUE);
        try (FileSystem jar = FileSystems.newFileSystem(entry, (ClassLoader) null)) {
            return below(jar.getPath("/"), jar.getPath("/"), Integer.MAX_VALUE);
        } catch (IOException | RuntimeException notAJar) {
            // javac reports it.
            return List.of();
        }
    }

    /** The top-level ones of the JDK's java and javax packages, in java.base or in all the other modules. */
    static List<String> inJdk(boolean base) throws IOException {
        List<String> names = new ArrayList<>();
        FileSystem image = FileSystems.getFileSystem(URI.create("jrt:/"));
        for (ModuleReference module : ModuleFinder.ofSystem().findAll()) {
            if (module.descriptor().name().equals("java.base") != base) continue;
            Path root = image.getPath("/modules", module.descriptor().name());
            for (ModuleDescriptor.Exports exports : module.descriptor().exports()) {
                if (exports.isQualified() || !exports.source().startsWith("java")) continue;
                names.addAll(below(root, root.resolve(exports.source().replace('.', '/')), 1));
            }
        }
        names.removeIf(name -> name.contains("$"));
        return names;
    }

    private static List<String> below(Path root, Path folder, int depth) throws IOException {
        List<String> names = new ArrayList<>();
        try (Stream<Path> paths = Files.walk(folder, depth)) {
            for (Path path : paths.collect(Collectors.toList())) {
                String name = root.relativize(path).toString();
                if (!name.endsWith(".class") || name.contains("-") || name.matches(LOCAL) || !isPublic(path)) continue;
                names.add(Json.string(name.substring(0, name.length() - ".class".length()).replaceAll("[/\\\\]", ".")));
            }
        }
        return names;
    }

    /** A class file's access flags follow its constant pool, in which an entry's tag tells its size. */
    private static boolean isPublic(Path file) {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            in.readLong();
            for (int left = in.readUnsignedShort() - 1; left > 0; left--) {
                switch (in.readUnsignedByte()) {
                    case 1: in.readNBytes(in.readUnsignedShort()); break;
                    case 5: case 6: in.readLong(); left--; break;
                    case 7: case 8: case 16: case 19: case 20: in.readShort(); break;
                    case 15: in.readNBytes(3); break;
                    default: in.readInt();
                }
            }
            return Modifier.isPublic(in.readUnsignedShort());
        } catch (IOException damaged) {
            return false;
        }
    }
}
