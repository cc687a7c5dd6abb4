package $lectern;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A main method, and the class to launch for it, which may only inherit it. */
final class MainMethod {
    final Class<?> type;
    final Method method;

    private MainMethod(Class<?> type, Method method) {
        this.type = type;
        this.method = method;
    }

    /** That of a class or else of one of its member classes, or null. As in java, one with a String[] comes first. */
    static MainMethod in(Class<?> type) {
        Method method = find(type, String[].class);
        if (method == null) method = find(type);
        if (method != null) {
            boolean needsObject = !Modifier.isStatic(method.getModifiers());
            if (!needsObject || !Modifier.isAbstract(type.getModifiers())) return new MainMethod(type, method);
        }
        for (Class<?> member : type.getDeclaredClasses()) {
            MainMethod found = in(member);
            if (found != null) return found;
        }
        return null;
    }

    private static Method find(Class<?> type, Class<?>... parameters) {
        List<Method> methods = new ArrayList<>();
        for (Class<?> owner = type; owner != null && owner != Object.class; owner = owner.getSuperclass()) {
            for (Method method : owner.getDeclaredMethods()) {
                if (owner == type || !Modifier.isPrivate(method.getModifiers())) methods.add(method);
            }
        }
        // These hold the default methods of its interfaces.
        methods.addAll(Arrays.asList(type.getMethods()));
        for (Method method : methods) {
            if (method.getName().equals("main") && Arrays.equals(method.getParameterTypes(), parameters)) return method;
        }
        return null;
    }
}
