package org.tenor.released;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javassist.CannotCompileException;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.CtMember;
import javassist.CtNewMethod;
import javassist.Modifier;
import javassist.NotFoundException;
import org.junit.jupiter.api.Test;

/**
 * Compares the API with each released one, for source and for binaries. A baseline holds the types
 * that docs/api.md listed at the release. A member that names any other type of tenor's is not API.
 */
class ReleasedApiTest {
  private static final Pattern OWN_TYPE = Pattern.compile("org/tenor/[\\w/$]+");

  private final ClassPool today = new ClassPool(true);

  /** The types of the release that is being compared. */
  private List<String> released = List.of();

  @Test
  void everyReleasedSignatureStands() throws Exception {
    Differences.listed().account("api", breaks());
  }

  @Test
  void whatWouldBreakAUsersProgramIsFound() throws Exception {
    CtClass table = today.get("org.tenor.base.Table");
    table.removeMethod(table.getDeclaredMethod("toCsv"));
    table.getDeclaredMethod("columns").setGenericSignature("()Ljava/util/List<Ljava/lang/Long;>;");
    table.getDeclaredConstructors()[0].setModifiers(Modifier.PRIVATE);
    CtClass task = today.get("org.tenor.Task");
    task.removeField(task.getField("SEED"));
    today.get("org.tenor.estimate.Fit").setInterfaces(new CtClass[0]);
    CtClass listener = today.get("org.tenor.base.Listener");
    listener.addMethod(CtNewMethod.make("public abstract void more();", listener));

    assertThat(String.join("\n", breaks()))
        .contains(
            "Table.toCsv: METHOD_REMOVED",
            "Table.columns: GENERICS_CHANGED",
            "Table.new: CONSTRUCTOR_LESS_ACCESSIBLE",
            "Task.SEED: FIELD_REMOVED",
            "Fit as org.tenor.estimate.Result: INTERFACE_REMOVED",
            "Listener.more: METHOD_ADDED_TO_INTERFACE");
  }

  @Test
  void aDefaultMethodMayComeAndOneThatNamesAnInternalTypeMayGo() throws Exception {
    List<String> before = breaks();
    CtClass listener = today.get("org.tenor.base.Listener");
    listener.addMethod(
        CtNewMethod.copy(listener.getDeclaredMethod("notice"), "more", listener, null));
    CtClass findings = today.get("org.tenor.study.Findings");
    findings.removeMethod(findings.getDeclaredMethod("plan"));

    assertThat(breaks()).isEqualTo(before);
  }

  private List<String> breaks() throws IOException, CannotCompileException, NotFoundException {
    List<String> found = new ArrayList<>();
    for (Path release : Recording.RELEASES) {
      found.addAll(breaks(release.resolve("api.jar").toFile()));
    }
    return found;
  }

  private List<String> breaks(File baseline)
      throws IOException, CannotCompileException, NotFoundException {
    try (ZipFile jar = new ZipFile(baseline)) {
      released = jar.stream().map(entry -> entry.getName().replace(".class", "")).toList();
    }
    assertThat(released).contains("org/tenor/Tenor", "org/tenor/mcmc/Archive$Part");
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
    options.setNoAnnotations(true);
    List<String> found = new ArrayList<>();
    for (JApiClass type :
        new JarArchiveComparator(options)
            .compare(new JApiCmpArchive(baseline, "1"), new JApiCmpArchive(jar(), "2", "today"))) {
      if (type.getOldClass().filter(old -> Modifier.isPublic(old.getModifiers())).isPresent()) {
        collect(type, found);
      }
    }
    return found;
  }

  private void collect(JApiClass type, List<String> found) {
    String name = type.getFullyQualifiedName();
    add(name, type, found);
    if (type.getSuperclass().getOldSuperclassName().filter(n -> !isApi(n)).isEmpty()) {
      add(name + " as its superclass", type.getSuperclass(), found);
    }
    type.getInterfaces().stream()
        .filter(face -> isApi(face.getFullyQualifiedName()))
        .forEach(face -> add(name + " as " + face.getFullyQualifiedName(), face, found));
    type.getConstructors().stream()
        .filter(constructor -> isGuarded(constructor.getOldConstructor()))
        .forEach(
            constructor -> {
              add(name + ".new", constructor, found);
              addGenerics(
                  name, constructor.getOldConstructor(), constructor.getNewConstructor(), found);
            });
    type.getMethods().stream()
        .filter(method -> isGuarded(method.getOldMethod()))
        .forEach(
            method -> {
              add(name + "." + method.getName(), method, found);
              addGenerics(name, method.getOldMethod(), method.getNewMethod(), found);
            });
    type.getFields().stream()
        .filter(field -> isGuarded(field.getOldFieldOptional()))
        .forEach(
            field -> {
              add(name + "." + field.getName(), field, found);
              addGenerics(name, field.getOldFieldOptional(), field.getNewFieldOptional(), found);
            });
  }

  private static void add(String place, JApiCompatibility part, List<String> found) {
    part.getCompatibilityChanges().stream()
        .filter(change -> !(change.isBinaryCompatible() && change.isSourceCompatible()))
        .map(change -> change.getType())
        // The supertype's own comparison says this, and knows whether the member is API.
        .filter(kind -> !kind.name().endsWith("_REMOVED_IN_SUPERCLASS"))
        .forEach(kind -> found.add(place + ": " + kind));
  }

  /**
   * japicmp passes a change from {@code List<String>} to {@code List<Long>}, which breaks source.
   */
  private static void addGenerics(
      String type,
      Optional<? extends CtMember> old,
      Optional<? extends CtMember> now,
      List<String> found) {
    if (old.isPresent()
        && now.isPresent()
        && !Objects.equals(old.get().getGenericSignature(), now.get().getGenericSignature())) {
      found.add(type + "." + old.get().getName() + ": GENERICS_CHANGED");
    }
  }

  /** A new member is guarded too, since an abstract one breaks those who implement its type. */
  private boolean isGuarded(Optional<? extends CtMember> old) {
    return old.map(
            member ->
                (Modifier.isPublic(member.getModifiers())
                        || Modifier.isProtected(member.getModifiers()))
                    && isApi(Objects.toString(member.getGenericSignature(), member.getSignature())))
        .orElse(true);
  }

  private boolean isApi(String signature) {
    return OWN_TYPE
        .matcher(signature.replace('.', '/'))
        .results()
        .map(MatchResult::group)
        .allMatch(released::contains);
  }

  /** Today's classes of the released types, where they still exist. */
  private byte[] jar() throws IOException, CannotCompileException, NotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream jar = new ZipOutputStream(bytes)) {
      for (String name : released) {
        if (today.find(name.replace('/', '.')) != null) {
          CtClass type = today.get(name.replace('/', '.'));
          jar.putNextEntry(new ZipEntry(name + ".class"));
          jar.write(type.toBytecode());
          type.defrost();
        }
      }
    }
    return bytes.toByteArray();
  }
}
