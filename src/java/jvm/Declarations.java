package $lectern;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;

/** Finds where a name is declared. */
final class Declarations {
    private Declarations() {}

    /**
     * `place` is the index of a file and the position of a name in it, as in "0:120". The answer has the same for the
     * declaration if one of the files holds it, and otherwise the top-level class that does.
     */
    static String find(JavacTask task, List<CompilationUnitTree> units, String place) throws IOException {
        Trees trees = Trees.instance(task);
        SourcePositions positions = trees.getSourcePositions();
        String[] numbers = place.split(":");
        CompilationUnitTree unit = units.get(Integer.parseInt(numbers[0]));
        int start = Integer.parseInt(numbers[1]);
        TreePath use = NameFinder.find(unit, (tree, name) -> positions.getEndPosition(unit, tree) == start + name.length());
        Element element = use == null ? null : trees.getElement(use);
        if (element == null || element instanceof PackageElement) return "{}";

        // What javac writes itself, such as the accessor of a record, has no text.
        for (Element candidate : new Element[] {element, fieldNamedLike(element), element.getEnclosingElement()}) {
            TreePath path = candidate == null || candidate instanceof PackageElement ? null : trees.getPath(candidate);
            if (path == null) continue;
            Names names = new Names(task, path.getCompilationUnit(), 0);
            int position = names.positionOfDeclared(path.getLeaf(), beforeName(path.getLeaf()), candidate.getSimpleName().toString());
            if (position >= 0) return Json.object("file", units.indexOf(path.getCompilationUnit()), "position", position);
        }
        Element outermost = element;
        while (outermost.getEnclosingElement() instanceof TypeElement) outermost = outermost.getEnclosingElement();
        return Json.object("inClass", Json.string(outermost.toString()));
    }

    private static Element fieldNamedLike(Element member) {
        if (!(member.getEnclosingElement() instanceof TypeElement)) return null;
        for (Element other : member.getEnclosingElement().getEnclosedElements()) {
            if (other.getKind() == ElementKind.FIELD && other.getSimpleName().equals(member.getSimpleName())) return other;
        }
        return null;
    }

    private static Tree beforeName(Tree declaration) {
        if (declaration instanceof VariableTree) return ((VariableTree) declaration).getType();
        if (declaration instanceof MethodTree) return ((MethodTree) declaration).getReturnType();
        return declaration instanceof ClassTree ? ((ClassTree) declaration).getModifiers() : null;
    }
}
