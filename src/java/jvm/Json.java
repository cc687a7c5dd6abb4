package $lectern;

/** Just enough JSON. Numbers, booleans and lists of JSON texts already print as JSON. */
final class Json {
    private Json() {}

    static String string(String text) {
        StringBuilder json = new StringBuilder("\"");
        for (char c : text.toCharArray()) {
            if (c >= ' ' && c <= '~' && c != '"' && c != '\\') json.append(c);
            else json.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
        }
        return json.append('"').toString();
    }

    static String object(Object... keysAndValues) {
        StringBuilder json = new StringBuilder("{");
        for (int at = 0; at < keysAndValues.length; at += 2) {
            json.append(at == 0 ? "\"" : ",\"").append(keysAndValues[at]).append("\":").append(keysAndValues[at + 1]);
        }
        return json.append('}').toString();
    }
}
