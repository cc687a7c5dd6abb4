package $lectern;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** The names that could stand after the "." or "::" at which javac finds no symbol. */
final class Members extends TreePathScanner<Void, Void> {
    private final JavacTask task;
    private final long position;
    private final SourcePositions positions;
    final Set<String> names = new TreeSet<>();
    /** The class before the "." or "::", or the empty string. */
    String ownerName = "";

    private Members(JavacTask task, long position) {
        this.task = task;
        this.position = position;
        this.positions = Trees.instance(task).getSourcePositions();
    }

    /** `position` is the error's end, which is also that of the name. */
    static Members at(JavacTask task, CompilationUnitTree unit, long position) {
        Members members = new Members(task, position);
        members.scan(unit, null);
        return members;
    }

    @Override
    public Void visitMemberSelect(MemberSelectTree select, Void nothing) {
        collect(select, select.getExpression());
        return super.visitMemberSelect(select, nothing);
    }

    @Override
    public Void visitMemberReference(MemberReferenceTree reference, Void nothing) {
        collect(reference, reference.getQualifierExpression());
        return super.visitMemberReference(reference, nothing);
    }

    private void collect(Tree whole, ExpressionTree owner) {
        if (positions.getEndPosition(getCurrentPath().getCompilationUnit(), whole) != position) return;
        TypeMirror type = Trees.instance(task).getTypeMirror(new TreePath(getCurrentPath(), owner));
        if (!(type instanceof DeclaredType) || type.getKind() == TypeKind.ERROR) return;
        ownerName = ((DeclaredType) type).asElement().toString();
        for (Element member : task.getElements().getAllMembers((TypeElement) ((DeclaredType) type).asElement())) {
            if (!member.getModifiers().contains(Modifier.PRIVATE)) names.add(member.getSimpleName().toString());
        }
    }
}
