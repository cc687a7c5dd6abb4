package $lectern;

import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.WildcardTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * javac says nothing about a call that has an unknown argument, not even that the method does not exist, and nothing
 * about the rest of its chain. This finds the edits after which it can judge one more call of each chain. An edit waits
 * while there is another inside it, so that javac has seen all code before a stand-in takes its place.
 */
final class StandIns extends TreePathScanner<Void, Void> {
    private static final String TYPE = "$lectern.Unknown.$Type";
    private static final String VALUE = "$lectern.Unknown.any()";
    /** A method that does not exist: javac checks its arguments, and knows nothing of its result. */
    private static final String FORGET = "$forget";

    private final JavacTask task;
    private final Trees trees;
    private final int file;
    private final List<String> edits = new ArrayList<>();

    private StandIns(JavacTask task, int file) {
        this.task = task;
        this.trees = Trees.instance(task);
        this.file = file;
    }

    static List<String> find(JavacTask task, CompilationUnitTree unit, int file) {
        StandIns standIns = new StandIns(task, file);
        standIns.scan(unit, null);
        return standIns.edits;
    }

    /** A fragment's "this" is an object of the reader's, and not the class that Lectern wraps it in. */
    @Override
    public Void visitIdentifier(IdentifierTree identifier, Void nothing) {
        boolean isSuper = identifier.getName().contentEquals("super");
        if (!isSuper && !identifier.getName().contentEquals("this")) return null;
        TreePath enclosing = getCurrentPath();
        while (!(enclosing.getLeaf() instanceof ClassTree)) enclosing = enclosing.getParentPath();
        Element self = trees.getElement(enclosing);
        if (self == null || !self.getSimpleName().toString().startsWith("$Snippet")) return null;

        Tree parent = getCurrentPath().getParentPath().getLeaf();
        Name member = null;
        if (parent instanceof MemberSelectTree) member = ((MemberSelectTree) parent).getIdentifier();
        if (parent instanceof MemberReferenceTree) member = ((MemberReferenceTree) parent).getName();
        if (isSuper && member == null) return null;
        if (isSuper || member == null || membersNamed(self.asType(), member).isEmpty()) {
            edit(start(identifier), end(identifier), "$this");
        }
        return null;
    }

    @Override
    public Void visitParameterizedType(ParameterizedTypeTree type, Void nothing) {
        for (Tree argument : type.getTypeArguments()) {
            if (isError(typeOf(nameIn(argument)))) edit(start(argument), end(argument), TYPE);
            else scan(argument, null);
        }
        return null;
    }

    /** The Widget of Widget<T>, Widget[] or "? extends Widget". */
    private static Tree nameIn(Tree type) {
        if (type instanceof ParameterizedTypeTree) return ((ParameterizedTypeTree) type).getType();
        if (type instanceof ArrayTypeTree) return nameIn(((ArrayTypeTree) type).getType());
        Tree bound = type instanceof WildcardTree ? ((WildcardTree) type).getBound() : null;
        return bound == null ? type : nameIn(bound);
    }

    @Override
    public Void visitMethodInvocation(MethodInvocationTree call, Void nothing) {
        if (editsIn(call.getMethodSelect())) return null;
        for (Tree argument : call.getTypeArguments()) {
            if (isError(typeOf(argument))) edit(start(argument), end(argument), TYPE);
        }
        MemberSelectTree select = call.getMethodSelect() instanceof MemberSelectTree ? (MemberSelectTree) call.getMethodSelect() : null;
        TypeMirror owner = select == null ? null : typeOf(select.getExpression());
        if (!isDeclared(owner) || owner.toString().equals(TYPE)) return scan(call.getArguments(), null);
        if (replaceUnknown(call.getArguments())) {
            boolean anyNumber = call.getArguments().stream().anyMatch(StandIns::isHole);
            settleResult(call, resultsOf((DeclaredType) owner, select.getIdentifier(), anyNumber ? -1 : call.getArguments().size()), anyNumber);
        }
        return null;
    }

    @Override
    public Void visitNewClass(NewClassTree creation, Void nothing) {
        Tree name = creation.getIdentifier();
        Tree plainName = name instanceof ParameterizedTypeTree ? ((ParameterizedTypeTree) name).getType() : name;
        boolean isPlain = creation.getClassBody() == null && creation.getEnclosingExpression() == null;
        if (isError(typeOf(plainName))) {
            // javac does not look at the arguments for an unknown class.
            if (isPlain && !creation.getArguments().isEmpty()) edit(start(creation), end(name), FORGET);
            return null;
        }
        if (editsIn(name) || editsIn(creation.getEnclosingExpression())) return null;
        if (!replaceUnknown(creation.getArguments())) return scan(creation.getClassBody(), null);
        if (isPlain && name == plainName && isDeclared(typeOf(name))) castIfChained(creation, typeOf(name));
        return null;
    }

    /** Gives the unknown arguments their stand-ins, and tells whether it did. */
    private boolean replaceUnknown(List<? extends ExpressionTree> arguments) {
        List<ExpressionTree> unknown = new ArrayList<>();
        for (ExpressionTree argument : arguments) if (isUnknown(argument)) unknown.add(argument);
        int before = edits.size();
        scan(unknown.isEmpty() ? arguments : unknown, null);
        if (unknown.isEmpty() || edits.size() > before) return false;
        // A hole may stand for any number of arguments, so it gets a type for which errors are excused.
        for (Tree each : unknown) edit(start(each), end(each), isHole(each) ? "(" + TYPE + ") null" : VALUE);
        return true;
    }

    private boolean isUnknown(ExpressionTree argument) {
        if (argument.getKind() == Tree.Kind.LAMBDA_EXPRESSION || argument.getKind() == Tree.Kind.NULL_LITERAL) return false;
        if (argument instanceof MemberReferenceTree) {
            return isError(typeOf(((MemberReferenceTree) argument).getQualifierExpression()));
        }
        String text = argument.toString();
        if (text.equals(VALUE) || text.startsWith("(" + TYPE)) return false;
        TypeMirror type = typeOf(argument);
        return type == null || isError(type) || type.toString().contains(TYPE);
    }

    /** The result types of the methods that a call could mean. A count of -1 allows any number of arguments. */
    private List<TypeMirror> resultsOf(DeclaredType owner, Name name, int count) {
        List<TypeMirror> results = new ArrayList<>();
        for (Element member : membersNamed(owner, name)) {
            if (!(member instanceof ExecutableElement)) continue;
            ExecutableElement method = (ExecutableElement) member;
            int size = method.getParameters().size();
            if (count < 0 || count == size || method.isVarArgs() && count >= size - 1) {
                results.add(((ExecutableType) task.getTypes().asMemberOf(owner, method)).getReturnType());
            }
        }
        return results;
    }

    /** A stand-in makes javac pick some overload. The result counts only if all of them agree on it. */
    private void settleResult(MethodInvocationTree call, List<TypeMirror> results, boolean hasHole) {
        if (results.isEmpty() || parentKind() == Tree.Kind.EXPRESSION_STATEMENT) return;
        Set<String> erased = new HashSet<>();
        for (TypeMirror result : results) erased.add(task.getTypes().erasure(result).toString());
        TypeMirror first = results.get(0);
        if (erased.size() > 1 || results.stream().anyMatch(result -> result.getKind() == TypeKind.TYPEVAR)) {
            wrap(call, FORGET + "(", ")");
        } else if (isDeclared(first) && (hasHole || ((DeclaredType) first).getTypeArguments().isEmpty())) {
            castIfChained(call, task.getTypes().erasure(first));
        }
    }

    /** With a cast, the chain goes on even if javac finds the call ambiguous. */
    private void castIfChained(Tree call, TypeMirror type) {
        if (parentKind() == Tree.Kind.MEMBER_SELECT) wrap(call, "((" + type + ") ", ")");
    }

    private List<Element> membersNamed(TypeMirror owner, Name name) {
        List<Element> found = new ArrayList<>();
        for (Element member : task.getElements().getAllMembers((TypeElement) ((DeclaredType) owner).asElement())) {
            if (member.getSimpleName().contentEquals(name)) found.add(member);
        }
        return found;
    }

    private boolean editsIn(Tree tree) {
        int before = edits.size();
        scan(tree, null);
        return edits.size() > before;
    }

    private void wrap(Tree tree, String before, String after) {
        edit(start(tree), start(tree), before);
        edit(end(tree), end(tree), after);
    }

    private void edit(long start, long end, String text) {
        // What javac adds by itself, such as a default constructor, has no end.
        if (start >= 0 && end >= start) edits.add(Json.object("file", file, "start", start, "end", end, "text", Json.string(text)));
    }

    private static boolean isHole(Tree argument) {
        return argument.toString().equals("$()");
    }

    private static boolean isError(TypeMirror type) {
        return type != null && type.getKind() == TypeKind.ERROR;
    }

    private static boolean isDeclared(TypeMirror type) {
        return type != null && type.getKind() == TypeKind.DECLARED;
    }

    private Tree.Kind parentKind() {
        return getCurrentPath().getParentPath().getLeaf().getKind();
    }

    private TypeMirror typeOf(Tree tree) {
        return trees.getTypeMirror(new TreePath(getCurrentPath(), tree));
    }

    private long start(Tree tree) {
        return trees.getSourcePositions().getStartPosition(getCurrentPath().getCompilationUnit(), tree);
    }

    private long end(Tree tree) {
        return trees.getSourcePositions().getEndPosition(getCurrentPath().getCompilationUnit(), tree);
    }
}
