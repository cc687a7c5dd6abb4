package $lectern;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;

/** What javac inferred for each name in a file: its type, how to show it, and its place in the JDK's API. */
final class Names extends TreePathScanner<Void, Void> {
    /** A captured type can be bounded by itself. */
    private static final int DEEPEST = 6;

    private final JavacTask task;
    private final Trees trees;
    private final SourcePositions positions;
    private final CompilationUnitTree unit;
    private final String text;
    private final int file;
    private final List<String> names = new ArrayList<>();

    Names(JavacTask task, CompilationUnitTree unit, int file) throws IOException {
        this.task = task;
        this.trees = Trees.instance(task);
        this.positions = trees.getSourcePositions();
        this.unit = unit;
        this.text = unit.getSourceFile().getCharContent(true).toString();
        this.file = file;
    }

    static List<String> find(JavacTask task, CompilationUnitTree unit, int file) throws IOException {
        Names finder = new Names(task, unit, file);
        finder.scan(unit, null);
        return finder.names;
    }

    @Override
    public Void visitImport(ImportTree tree, Void nothing) {
        return null;
    }

    @Override
    public Void visitIdentifier(IdentifierTree tree, Void nothing) {
        addAtEnd(tree, tree.getName().toString());
        return null;
    }

    @Override
    public Void visitMemberSelect(MemberSelectTree tree, Void nothing) {
        addAtEnd(tree, tree.getIdentifier().toString());
        return super.visitMemberSelect(tree, nothing);
    }

    @Override
    public Void visitMemberReference(MemberReferenceTree tree, Void nothing) {
        addAtEnd(tree, tree.getName().toString());
        return super.visitMemberReference(tree, nothing);
    }

    @Override
    public Void visitVariable(VariableTree tree, Void nothing) {
        addDeclared(tree, tree.getType(), tree.getName().toString());
        return super.visitVariable(tree, nothing);
    }

    @Override
    public Void visitMethod(MethodTree tree, Void nothing) {
        addDeclared(tree, tree.getReturnType(), tree.getName().toString());
        return super.visitMethod(tree, nothing);
    }

    private void addAtEnd(Tree tree, String name) {
        add((int) positions.getEndPosition(unit, tree) - name.length(), name);
    }

    private void addDeclared(Tree tree, Tree type, String name) {
        add(positionOfDeclared(tree, type, name), name);
    }

    /** The public API has no position for a declared name, so it is looked for after the type, if one is written. */
    int positionOfDeclared(Tree tree, Tree type, String name) {
        int start = (int) positions.getStartPosition(unit, tree);
        int end = (int) positions.getEndPosition(unit, tree);
        int from = type == null ? start : Math.max(start, (int) positions.getEndPosition(unit, type));
        if (start < 0 || end < from || name.isEmpty()) return -1;
        Pattern word = Pattern.compile("(?<!\\p{javaJavaIdentifierPart})" + Pattern.quote(name) + "(?!\\p{javaJavaIdentifierPart})");
        Matcher matcher = word.matcher(text).region(from, end);
        return matcher.find() ? matcher.start() : -1;
    }

    private void add(int start, String name) {
        Element element = trees.getElement(getCurrentPath());
        if (start < 0 || !text.startsWith(name, start) || element == null || name.matches("this|super|class")) return;
        TypeMirror here = trees.getTypeMirror(getCurrentPath());
        if (here == null || here.getKind() == TypeKind.ERROR || element.asType().getKind() == TypeKind.ERROR) return;

        String type;
        String label;
        Element documented = element;
        if (element instanceof ExecutableElement) {
            ExecutableElement method = (ExecutableElement) element;
            // A method reference has the type of its interface.
            ExecutableType signature = (ExecutableType) (here instanceof ExecutableType ? here : method.asType());
            // javac narrows the result of getClass() only in the call.
            boolean isGetClass = name.equals("getClass") && getCurrentPath().getParentPath().getLeaf() instanceof MethodInvocationTree && signature == here;
            type = show(isGetClass ? trees.getTypeMirror(getCurrentPath().getParentPath()) : signature.getReturnType(), 0);
            label = type + " " + name + "(" + parameters(method, signature.getParameterTypes()) + ")";
        } else if (element instanceof VariableElement) {
            TypeMirror declared = element.getKind().isField() ? here : element.asType();
            type = show(declared, 0);
            label = type + " " + name;
            if (!isInJdk(element) && declared instanceof DeclaredType) documented = ((DeclaredType) declared).asElement();
        } else if (element instanceof TypeElement) {
            type = show(element.asType(), 0);
            String kind = element.getKind() == ElementKind.ANNOTATION_TYPE ? "@interface" : element.getKind().name();
            String home = task.getElements().getPackageOf(element).getQualifiedName().toString();
            label = kind.toLowerCase(Locale.ROOT) + " " + (home.isEmpty() || home.startsWith("$") ? "" : home + ".") + type;
        } else {
            return;
        }
        names.add(Json.object(
            "file", file,
            "position", start,
            "name", Json.string(name.replaceAll("\\$replaced\\d+$", "")),
            "type", Json.string(type),
            "label", Json.string(label),
            "api", isInJdk(documented) ? describeApi(documented) : "null"));
    }

    String parameters(ExecutableElement method, List<? extends TypeMirror> types) {
        String list = showAll(types, ", ", 0);
        return method.isVarArgs() ? list.replaceAll("\\[]$", "...") : list;
    }

    /** A type as a programmer would write it: without packages, and with a wildcard for what javac has captured. */
    String show(TypeMirror type, int depth) {
        if (depth > DEEPEST) return "?";
        switch (type.getKind()) {
            case ARRAY:
                return show(((ArrayType) type).getComponentType(), depth) + "[]";
            case INTERSECTION:
                return showAll(((IntersectionType) type).getBounds(), " & ", depth + 1);
            case WILDCARD:
                return showWildcard(((WildcardType) type).getExtendsBound(), ((WildcardType) type).getSuperBound(), depth);
            case TYPEVAR:
                TypeVariable variable = (TypeVariable) type;
                if (!type.toString().startsWith("capture#")) return variable.asElement().getSimpleName().toString();
                if (depth == 0) return show(variable.getUpperBound(), 1);
                return showWildcard(variable.getUpperBound(), variable.getLowerBound(), depth + 1);
            case DECLARED:
                DeclaredType declared = (DeclaredType) type;
                TypeElement element = (TypeElement) declared.asElement();
                if (element.getSimpleName().length() == 0) {
                    return show(element.getInterfaces().isEmpty() ? element.getSuperclass() : element.getInterfaces().get(0), depth);
                }
                List<? extends TypeMirror> arguments = declared.getTypeArguments();
                return nestedName(element) + (arguments.isEmpty() ? "" : "<" + showAll(arguments, ", ", depth + 1) + ">");
            default:
                return type.getKind().isPrimitive() ? type.getKind().name().toLowerCase(Locale.ROOT) : type.toString();
        }
    }

    private String showWildcard(TypeMirror upper, TypeMirror lower, int depth) {
        if (lower != null && lower.getKind() != TypeKind.NULL) return "? super " + show(lower, depth + 1);
        String bound = upper == null ? "Object" : show(upper, depth + 1);
        if (bound.startsWith("?")) return bound;
        return bound.equals("Object") ? "?" : "? extends " + bound;
    }

    private String showAll(List<? extends TypeMirror> types, String between, int depth) {
        return types.stream().map(each -> show(each, depth)).collect(Collectors.joining(between));
    }

    private static String nestedName(Element type) {
        Element outer = type.getEnclosingElement();
        boolean isMember = outer instanceof TypeElement && !outer.getSimpleName().toString().startsWith("$");
        return (isMember ? nestedName(outer) + "." : "") + type.getSimpleName();
    }

    private static Element classOf(Element element) {
        return element instanceof TypeElement ? element : element.getEnclosingElement();
    }

    private boolean isInJdk(Element element) {
        Element owner = classOf(element);
        if (!(owner instanceof TypeElement) || !owner.getModifiers().contains(Modifier.PUBLIC)) return false;
        String home = task.getElements().getPackageOf(owner).getQualifiedName().toString();
        // Libraries have javax packages too, but not in a module of the JDK's.
        return home.startsWith("java.") || moduleOf(owner).startsWith("java.");
    }

    private String moduleOf(Element element) {
        ModuleElement module = task.getElements().getModuleOf(element);
        return module == null ? "" : module.getQualifiedName().toString();
    }

    private String describeApi(Element element) {
        Element owner = classOf(element);
        String parameters = "null";
        if (element instanceof ExecutableElement) {
            ExecutableElement method = (ExecutableElement) element;
            // Javadoc keeps type variables, and drops type arguments.
            String list = method.getParameters().stream()
                .map(parameter -> parameter.asType().toString().replaceAll("<.*>", ""))
                .collect(Collectors.joining(","));
            parameters = Json.string(method.isVarArgs() ? list.replaceAll("\\[]$", "...") : list);
        }
        return Json.object(
            "module", Json.string(moduleOf(owner)),
            "package", Json.string(task.getElements().getPackageOf(owner).getQualifiedName().toString()),
            "class", Json.string(nestedName(owner)),
            "member", Json.string(element == owner ? "" : element.getSimpleName().toString()),
            "parameters", parameters);
    }
}
