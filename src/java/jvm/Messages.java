package $lectern;

import com.sun.source.util.JavacTask;
import java.lang.reflect.Method;
import java.util.Locale;
import javax.tools.Diagnostic;

/**
 * Words a diagnostic as the javac command does, with "String" for "java.lang.String". The public API has only the long
 * form, which is what remains on a JDK whose internals differ.
 */
final class Messages {
    private Object formatter;
    private Method format;

    /** The task must have parsed its files, and not yet generated classes. */
    Messages(JavacTask task) {
        try {
            Object context = task.getClass().getMethod("getContext").invoke(task);
            Class<?> log = Class.forName("com.sun.tools.javac.util.Log");
            Object instance = log.getMethod("instance", context.getClass()).invoke(null, context);
            formatter = log.getMethod("getDiagnosticFormatter").invoke(instance);
            format = formatter.getClass().getMethod("formatMessage", Diagnostic.class, Locale.class);
        } catch (ReflectiveOperationException unavailable) {
            format = null;
        }
    }

    String of(Diagnostic<?> diagnostic) {
        try {
            return (String) format.invoke(formatter, diagnostic.getClass().getField("d").get(diagnostic), Locale.ROOT);
        } catch (ReflectiveOperationException | RuntimeException unavailable) {
            return diagnostic.getMessage(Locale.ROOT);
        }
    }
}
