package $lectern;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Types;

/** Finds the stream pipelines of an analysed file by their types. The answer's shape is in trace/instrument.ts. */
final class Pipelines extends TreePathScanner<Void, Void> {
    private static final Set<String> NOT_TERMINAL = Set.of("close", "isParallel", "toString", "hashCode", "equals", "getClass");

    private final Trees trees;
    private final Types types;
    private final List<TypeMirror> streamTypes;
    private final CompilationUnitTree unit;
    private final List<TreePath> terminals = new ArrayList<>();
    /** The initializers of the local variables that are never assigned again. */
    private final Map<Element, TreePath> initializers = new HashMap<>();

    private Pipelines(JavacTask task, CompilationUnitTree unit) {
        this.trees = Trees.instance(task);
        this.types = task.getTypes();
        this.unit = unit;
        this.streamTypes = Stream.of("", "Int", "Long", "Double")
            .map(kind -> types.erasure(task.getElements().getTypeElement("java.util.stream." + kind + "Stream").asType()))
            .collect(Collectors.toList());
    }

    static List<String> find(JavacTask task, CompilationUnitTree unit, int file) {
        Pipelines finder = new Pipelines(task, unit);
        finder.scan(unit, null);
        return finder.terminals.stream().map(terminal -> finder.describe(terminal, file)).collect(Collectors.toList());
    }

    @Override
    public Void visitVariable(VariableTree tree, Void nothing) {
        Element variable = trees.getElement(getCurrentPath());
        boolean local = variable != null
            && (variable.getKind() == ElementKind.LOCAL_VARIABLE || variable.getKind() == ElementKind.RESOURCE_VARIABLE);
        if (local && tree.getInitializer() != null) {
            initializers.put(variable, new TreePath(getCurrentPath(), tree.getInitializer()));
        }
        return super.visitVariable(tree, nothing);
    }

    @Override
    public Void visitAssignment(AssignmentTree tree, Void nothing) {
        initializers.remove(trees.getElement(new TreePath(getCurrentPath(), tree.getVariable())));
        return super.visitAssignment(tree, nothing);
    }

    @Override
    public Void visitMethodInvocation(MethodInvocationTree tree, Void nothing) {
        TreePath call = getCurrentPath();
        if (receiverOf(call) != null && !isStream(call) && !NOT_TERMINAL.contains(nameOf(call))) terminals.add(call);
        return super.visitMethodInvocation(tree, nothing);
    }

    private String describe(TreePath terminal, int file) {
        List<String> stages = new ArrayList<>();
        boolean chained = true;
        TreePath at = terminal;
        for (TreePath receiver; (receiver = receiverOf(at)) != null; ) {
            stages.add(0, stage(at, end(receiver.getLeaf())));
            at = resolve(receiver);
            chained &= at.getLeaf() == receiver.getLeaf();
        }
        stages.add(0, stage(at, start(at.getLeaf())));
        Tree parent = terminal.getParentPath().getLeaf();
        return Json.object(
            "file", file,
            "start", start(terminal.getLeaf()),
            "statementEnd", parent instanceof ExpressionStatementTree ? end(parent) : -1,
            "chained", chained && at.getLeaf() instanceof MethodInvocationTree,
            "stages", stages);
    }

    private String stage(TreePath path, long start) {
        return Json.object(
            "name", Json.string(nameOf(path)),
            "type", Json.string(simpleName(trees.getTypeMirror(path))),
            "start", start,
            "end", end(path.getLeaf()));
    }

    /** The expression that a variable or a pair of parentheses stands for. */
    private TreePath resolve(TreePath path) {
        Tree tree = path.getLeaf();
        if (tree instanceof ParenthesizedTree) return resolve(new TreePath(path, ((ParenthesizedTree) tree).getExpression()));
        TreePath initializer = tree instanceof IdentifierTree ? initializers.get(trees.getElement(path)) : null;
        return initializer == null ? path : resolve(initializer);
    }

    /** The stream on which a method is called, or null if the expression is anything else. */
    private TreePath receiverOf(TreePath call) {
        if (!(call.getLeaf() instanceof MethodInvocationTree)) return null;
        ExpressionTree select = ((MethodInvocationTree) call.getLeaf()).getMethodSelect();
        if (!(select instanceof MemberSelectTree)) return null;
        TreePath method = new TreePath(call, select);
        TreePath receiver = new TreePath(method, ((MemberSelectTree) select).getExpression());
        Element element = trees.getElement(method);
        return element != null && !element.getModifiers().contains(Modifier.STATIC) && isStream(receiver) ? receiver : null;
    }

    private boolean isStream(TreePath path) {
        TypeMirror type = trees.getTypeMirror(path);
        if (type == null || (type.getKind() != TypeKind.DECLARED && type.getKind() != TypeKind.TYPEVAR)) return false;
        return streamTypes.stream().anyMatch(stream -> types.isSubtype(types.erasure(type), stream));
    }

    private static String nameOf(TreePath path) {
        if (!(path.getLeaf() instanceof MethodInvocationTree)) return "";
        Tree select = ((MethodInvocationTree) path.getLeaf()).getMethodSelect();
        return (select instanceof MemberSelectTree ? ((MemberSelectTree) select).getIdentifier() : select).toString();
    }

    /** A type as an author would write it, and alike on every JDK. */
    private static String simpleName(TypeMirror type) {
        switch (type.getKind()) {
            case ARRAY:
                return simpleName(((ArrayType) type).getComponentType()) + "[]";
            case INTERSECTION:
                return erasedName(((IntersectionType) type).getBounds().get(0));
            case WILDCARD:
                TypeMirror bound = ((WildcardType) type).getExtendsBound();
                return bound == null ? "?" : "? extends " + simpleName(bound);
            case TYPEVAR:
                String name = ((TypeVariable) type).asElement().getSimpleName().toString();
                return name.startsWith("<") ? erasedName(((TypeVariable) type).getUpperBound()) : name;
            case DECLARED:
                List<? extends TypeMirror> arguments = ((DeclaredType) type).getTypeArguments();
                if (arguments.isEmpty()) return erasedName(type);
                return arguments.stream().map(Pipelines::simpleName).collect(Collectors.joining(", ", erasedName(type) + "<", ">"));
            default:
                return type.toString();
        }
    }

    private static String erasedName(TypeMirror type) {
        if (type.getKind() != TypeKind.DECLARED) return simpleName(type);
        String name = ((DeclaredType) type).asElement().getSimpleName().toString();
        return name.isEmpty() ? "Object" : name;
    }

    private long start(Tree tree) {
        return trees.getSourcePositions().getStartPosition(unit, tree);
    }

    private long end(Tree tree) {
        return trees.getSourcePositions().getEndPosition(unit, tree);
    }
}
