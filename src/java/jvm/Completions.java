package $lectern;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Scope;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;

/** The names that could stand in the place of a marker. The classes of packages are left to the caller. */
final class Completions {
    private final JavacTask task;
    private final Trees trees;
    private final Names names;
    private final Scope scope;
    /** As JSON, by their signatures, so that an inner name hides an outer one. */
    private final Map<String, String> found = new LinkedHashMap<>();
    /** What stands before the dot, if that is no class and no value. It may be a package. */
    private String unknownOwner = "";

    private Completions(JavacTask task, TreePath marker) throws IOException {
        this.task = task;
        this.trees = Trees.instance(task);
        this.names = new Names(task, marker.getCompilationUnit(), 0);
        this.scope = trees.getScope(marker);
    }

    static String find(JavacTask task, List<CompilationUnitTree> units, String marker) throws IOException {
        for (CompilationUnitTree unit : units) {
            TreePath path = NameFinder.find(unit, (tree, name) -> name.equals(marker));
            if (path != null) return new Completions(task, path).at(path);
        }
        return Json.object("names", List.of(), "unknownOwner", Json.string(""));
    }

    private String at(TreePath path) {
        Tree leaf = path.getLeaf();
        if (leaf instanceof MemberSelectTree) addMembersOf(path, ((MemberSelectTree) leaf).getExpression());
        else if (leaf instanceof MemberReferenceTree) addMembersOf(path, ((MemberReferenceTree) leaf).getQualifierExpression());
        else addNamesInScope(path.getCompilationUnit());
        return Json.object("names", new ArrayList<>(found.values()), "unknownOwner", Json.string(unknownOwner));
    }

    private void addMembersOf(TreePath whole, ExpressionTree owner) {
        TreePath path = new TreePath(whole, owner);
        Element element = trees.getElement(path);
        TypeMirror type = trees.getTypeMirror(path);
        // javac does not finish an import that names no member.
        if (type == null && element != null) type = element.asType();
        if (type == null || type.getKind() == TypeKind.ERROR || type.getKind() == TypeKind.PACKAGE) {
            unknownOwner = owner.toString();
        } else if (whole.getLeaf() instanceof MemberReferenceTree) {
            boolean isClass = element instanceof TypeElement;
            addMembers(type, member -> member.getKind() == ElementKind.METHOD && (isClass || !isStatic(member)));
        } else if (element instanceof TypeElement) {
            addMembers(type, Completions::isStatic);
            found.put("class", describe("class", "field", "Class<" + element.getSimpleName() + "> class", true));
        } else {
            addMembers(type, member -> !isStatic(member));
        }
    }

    private void addNamesInScope(CompilationUnitTree unit) {
        for (Scope each = scope; each != null && each.getEnclosingClass() != null; each = each.getEnclosingScope()) {
            for (Element local : each.getLocalElements()) add(local, local.asType());
        }
        for (Element outer = scope.getEnclosingClass(); outer != null; outer = outer.getEnclosingElement()) {
            if (!(outer instanceof TypeElement)) continue;
            // The author does not know of the class around a snippet, nor of what that inherits.
            Element wrapper = isLecterns(outer.getSimpleName().toString()) ? outer : null;
            addMembers(outer.asType(), member -> wrapper == null || member.getEnclosingElement() == wrapper);
        }
        for (ImportTree each : unit.getImports()) {
            if (!each.isStatic()) continue;
            MemberSelectTree imported = (MemberSelectTree) each.getQualifiedIdentifier();
            TypeElement owner = task.getElements().getTypeElement(imported.getExpression().toString());
            if (owner == null) continue;
            boolean isAll = imported.getIdentifier().contentEquals("*");
            addMembers(owner.asType(), member -> isStatic(member) && (isAll || member.getSimpleName().equals(imported.getIdentifier())));
        }
    }

    private void addMembers(TypeMirror type, Predicate<Element> fits) {
        switch (type.getKind()) {
            case TYPEVAR:
                addMembers(((TypeVariable) type).getUpperBound(), fits);
                break;
            case INTERSECTION:
                for (TypeMirror bound : ((IntersectionType) type).getBounds()) addMembers(bound, fits);
                break;
            case ARRAY:
                found.put("length", describe("length", "field", "int length", false));
                found.put("clone()", describe("clone", "method", names.show(type, 0) + " clone()", false));
                addMembers(task.getElements().getTypeElement("java.lang.Object").asType(), fits);
                break;
            case DECLARED:
                DeclaredType declared = (DeclaredType) type;
                for (Element member : task.getElements().getAllMembers((TypeElement) declared.asElement())) {
                    if (!fits.test(member) || !trees.isAccessible(scope, member, declared)) continue;
                    add(member, isStatic(member) ? member.asType() : task.getTypes().asMemberOf(declared, member));
                }
                break;
            default:
                break;
        }
    }

    private void add(Element element, TypeMirror type) {
        String name = element.getSimpleName().toString();
        if (isLecterns(name) || name.matches("|<.*>|this|super")) return;
        String key = name;
        String label = name;
        if (element instanceof ExecutableElement) {
            ExecutableType signature = (ExecutableType) type;
            key = name + "(" + names.parameters((ExecutableElement) element, signature.getParameterTypes()) + ")";
            label = names.show(signature.getReturnType(), 0) + " " + key;
        } else if (element instanceof VariableElement) {
            label = names.show(type, 0) + " " + name;
        }
        boolean isOfObject = String.valueOf(element.getEnclosingElement()).equals("java.lang.Object");
        found.putIfAbsent(key, describe(name, element.getKind().name().toLowerCase(Locale.ROOT), label, isOfObject));
    }

    private static String describe(String name, String kind, String label, boolean isFar) {
        return Json.object("name", Json.string(name), "kind", Json.string(kind), "label", Json.string(label), "isFar", isFar);
    }

    private static boolean isLecterns(String name) {
        return name.startsWith("$") || name.contains("$replaced");
    }

    private static boolean isStatic(Element member) {
        return member.getModifiers().contains(Modifier.STATIC) || member instanceof TypeElement;
    }
}
