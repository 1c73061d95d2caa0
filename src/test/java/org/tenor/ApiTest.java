package org.tenor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Holds the code to the list of types in docs/api.md. */
class ApiTest {
  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(found -> found.group(1)).toList();
  }

  private static List<String> listed() throws IOException {
    List<String> types = new ArrayList<>();
    for (String row : Files.readAllLines(Path.of("docs/api.md"))) {
      if (row.startsWith("| `org.tenor")) {
        List<String> names = matches("`([\\w.]+)`", row);
        names.stream().skip(1).forEach(name -> types.add(names.get(0) + "." + name));
      }
    }
    assertThat(types).contains("org.tenor.Tenor");
    return types;
  }

  @Test
  void theExamplesUseNothingElse() throws IOException {
    List<String> used = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("examples"))) {
      for (Path file : files.filter(f -> f.toString().endsWith(".java")).toList()) {
        used.addAll(matches("(org\\.tenor[a-z.]*[A-Z]\\w*)", Files.readString(file)));
      }
    }
    assertThat(used).isNotEmpty().isSubsetOf(listed());
  }

  @Test
  void everyPublicPartOfItHasJavadoc() throws IOException {
    List<Path> sources =
        listed().stream()
            .map(t -> Path.of("src/main/java", t.replace('.', '/') + ".java"))
            .toList();
    assertThat(sources).allMatch(Files::exists);
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    List<String> bare = new ArrayList<>();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8)) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources));
      for (CompilationUnitTree unit : task.parse()) {
        TreePath type = new TreePath(new TreePath(unit), unit.getTypeDecls().get(0));
        collectBare(type, Trees.instance(task), bare);
      }
    }
    assertThat(bare).isEmpty();
  }

  private static void collectBare(TreePath path, Trees trees, List<String> bare) {
    Tree tree = path.getLeaf();
    ModifiersTree modifiers =
        tree instanceof ClassTree type
            ? type.getModifiers()
            : tree instanceof MethodTree method
                ? method.getModifiers()
                : tree instanceof VariableTree field ? field.getModifiers() : null;
    boolean inInterface = path.getParentPath().getLeaf().getKind() == Tree.Kind.INTERFACE;
    if (modifiers == null
        || modifiers.getFlags().contains(Modifier.PRIVATE)
        || !(inInterface || modifiers.getFlags().contains(Modifier.PUBLIC))
        || modifiers.toString().contains("@Override")) {
      return;
    }
    boolean enumConstant =
        tree instanceof VariableTree && path.getParentPath().getLeaf().getKind() == Tree.Kind.ENUM;
    if (trees.getDocComment(path) == null && !enumConstant) {
      String head = tree.toString().strip().lines().findFirst().orElseThrow();
      bare.add(path.getCompilationUnit().getSourceFile().getName() + ": " + head);
    }
    if (tree instanceof ClassTree type) {
      type.getMembers().forEach(member -> collectBare(new TreePath(path, member), trees, bare));
    }
  }
}
