package $lectern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Notes the value before each "// ==>" comment. */
public final class Results {
    private static final Map<Integer, List<String>> SEEN = new TreeMap<>();

    private Results() {}

    public static synchronized <T> T record(int id, T value) {
        if (!SEEN.containsKey(id)) SEEN.put(id, new ArrayList<>());
        List<String> values = SEEN.get(id);
        // Two different values are enough to show that no comment can be right.
        if (values.size() > 1) return value;
        String wrapped = Arrays.deepToString(new Object[] {value});
        String text = wrapped.substring(1, wrapped.length() - 1);
        String json = Json.object("text", Json.string(text), "literal", Json.string(literal(value, text)));
        if (values.contains(json)) return value;
        values.add(json);
        List<Object> entries = new ArrayList<>();
        for (Map.Entry<Integer, List<String>> entry : SEEN.entrySet()) {
            entries.add(entry.getKey());
            entries.add(entry.getValue());
        }
        Launcher.report("results", Json.object(entries.toArray()));
        return value;
    }

    /** The value on one line, with a string or a character in its quotes. */
    private static String literal(Object value, String text) {
        String quote = "";
        if (value instanceof CharSequence) quote = "\"";
        else if (value instanceof Character) quote = "'";
        String escaped = quote.isEmpty() ? text.trim() : text.replace("\\", "\\\\").replace(quote, "\\" + quote);
        return quote + escaped.replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t") + quote;
    }
}
