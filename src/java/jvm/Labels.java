package $lectern;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.BaseStream;

/** Names values as toString would, but without the addresses that change from run to run. */
final class Labels {
    private static final int MOST_ITEMS = 100;
    // Not a hash map: asking for an identity hash would change those that the snippet's own objects get.
    private static final List<Object> nameless = new ArrayList<>();

    private Labels() {}

    static String of(Object value) {
        if (value instanceof String) return "\"" + value + "\"";
        if (value instanceof Character) return "'" + value + "'";
        Launcher.mute(true);
        try {
            return text(value, 0);
        } catch (ReflectiveOperationException | RuntimeException | StackOverflowError broken) {
            return numbered(value);
        } finally {
            Launcher.mute(false);
        }
    }

    private static String text(Object value, int depth) throws ReflectiveOperationException {
        if (value == null || value instanceof String) return String.valueOf(value);
        if (depth > 4) return "...";
        List<Object> items = new ArrayList<>();
        if (value.getClass().isArray()) {
            for (int at = 0; at < Math.min(MOST_ITEMS, Array.getLength(value)); at++) items.add(Array.get(value, at));
            return join(items, "[", "]", depth);
        }
        Class<?> printer = value.getClass().getMethod("toString").getDeclaringClass();
        if (printer == Object.class) return numbered(value);
        if (printer.getName().startsWith("java.")) {
            if (value instanceof Collection) return join((Collection<?>) value, "[", "]", depth);
            if (value instanceof Map) return join(((Map<?, ?>) value).entrySet(), "{", "}", depth);
            if (value instanceof Map.Entry) {
                Map.Entry<?, ?> entry = (Map.Entry<?, ?>) value;
                return text(entry.getKey(), depth) + "=" + text(entry.getValue(), depth);
            }
            if (value instanceof Optional && ((Optional<?>) value).isPresent()) {
                return "Optional[" + text(((Optional<?>) value).get(), depth + 1) + "]";
            }
        }
        return value.toString().replaceAll("(?<=[\\w;])@[0-9a-f]{6,8}\\b(?!\\.\\w)", "");
    }

    private static String join(Collection<?> items, String open, String close, int depth) throws ReflectiveOperationException {
        StringJoiner joined = new StringJoiner(", ", open, close);
        int count = 0;
        for (Object item : items) {
            if (count++ == MOST_ITEMS) break;
            joined.add(text(item, depth + 1));
        }
        return joined.toString();
    }

    /** Such as "Dish#2", for the second object that has no toString of its own. */
    private static String numbered(Object value) {
        int at = 0;
        while (at < nameless.size() && nameless.get(at) != value) at++;
        if (at == nameless.size()) nameless.add(value);
        Class<?> type = value.getClass();
        String name = value instanceof BaseStream ? "Stream" : type.isSynthetic() ? "lambda" : type.getSimpleName();
        return (name.isEmpty() ? "Object" : name) + "#" + (at + 1);
    }
}
