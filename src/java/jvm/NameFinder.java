package $lectern;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ErroneousTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import java.util.function.BiPredicate;
import javax.lang.model.element.Name;

/** Finds a use of a name, also in code that does not parse. */
final class NameFinder extends TreePathScanner<Void, Void> {
    private final BiPredicate<Tree, String> isWanted;
    private TreePath found;

    private NameFinder(BiPredicate<Tree, String> isWanted) {
        this.isWanted = isWanted;
    }

    /** The first use that passes the test, or null. */
    static TreePath find(CompilationUnitTree unit, BiPredicate<Tree, String> isWanted) {
        NameFinder finder = new NameFinder(isWanted);
        finder.scan(unit, null);
        return finder.found;
    }

    @Override
    public Void visitIdentifier(IdentifierTree tree, Void nothing) {
        consider(tree, tree.getName());
        return null;
    }

    @Override
    public Void visitMemberSelect(MemberSelectTree tree, Void nothing) {
        consider(tree, tree.getIdentifier());
        return super.visitMemberSelect(tree, nothing);
    }

    @Override
    public Void visitMemberReference(MemberReferenceTree tree, Void nothing) {
        consider(tree, tree.getName());
        return super.visitMemberReference(tree, nothing);
    }

    @Override
    public Void visitErroneous(ErroneousTree tree, Void nothing) {
        return scan(tree.getErrorTrees(), nothing);
    }

    private void consider(Tree tree, Name name) {
        if (found == null && isWanted.test(tree, name.toString())) found = getCurrentPath();
    }
}
