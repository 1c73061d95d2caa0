package org.tenor;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tenor.estimate.Fit;
import org.tenor.posterior.Posterior;

class LayersTest {
  private static final List<String> ORDER =
      Stream.of(
              "base",
              "math",
              "data",
              "mcmc",
              "diagnostics",
              "prior",
              "statespace",
              "timeseries",
              "model",
              "observe",
              "path",
              "estimate",
              "posterior",
              "defaults",
              "countries",
              "run",
              "analysis",
              "study",
              "report",
              "workflow",
              "",
              "cli")
          .map(name -> name.isEmpty() ? "org.tenor" : "org.tenor." + name + "..")
          .toList();

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importUrl(Tenor.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void aPackageUsesOnlyThoseBeforeIt() {
    for (int layer = 0; layer < ORDER.size() - 1; layer++) {
      noClasses()
          .that()
          .resideInAPackage(ORDER.get(layer))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(ORDER.subList(layer + 1, ORDER.size()).toArray(String[]::new))
          .check(PRODUCT);
    }
  }

  @Test
  void theAnalysesDependOnWhatTheyShareAndNotTheOtherWayRound() {
    slices().matching("org.tenor.analysis.(*)").should().beFreeOfCycles().check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage("org.tenor.analysis")
        .and()
        .haveNameNotMatching(".*\\.(Comparison|LiftOff)")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.tenor.analysis.*")
        .check(PRODUCT);
  }

  @Test
  void aResultIsAskedForItsKindOnlyWhereTheKindsHaveNothingInCommon() {
    List<String> kinds = List.of(Posterior.class.getName(), Fit.class.getName());
    assertThat(
            PRODUCT.stream()
                .flatMap(type -> type.getInstanceofChecks().stream())
                .filter(check -> kinds.contains(check.getRawType().getName()))
                .map(check -> check.getOwner().getOwner().getSimpleName()))
        .isNotEmpty()
        .isSubsetOf(
            "Manifest",
            "RunFolder",
            "ResultTables",
            "Ranking",
            "OwnSections",
            "DiagnoseTask",
            "Update",
            "Results");
  }

  @Test
  void theRootHoldsOnlyTheEntryClassItsTasksAndTheirData() {
    classes()
        .that()
        .resideInAPackage("org.tenor")
        .and()
        .areTopLevelClasses()
        .should()
        .haveNameMatching("org.tenor.(Tenor|Dataset|\\w*Task|package-info)")
        .check(PRODUCT);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            PRODUCT.stream()
                .filter(
                    type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .map(type -> type.getSimpleName()))
        .isNotEmpty()
        .doesNotHaveDuplicates();
  }

  @Test
  void everyPackageHasItsPlaceInTheOrder() {
    assertThat(PRODUCT).isNotEmpty();
    noClasses().should().resideOutsideOfPackages(ORDER.toArray(String[]::new)).check(PRODUCT);
  }

  @Test
  void onlyTheCommandLineNeedsTheOptionalLibrariesOrTheConsole() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.tenor.cli")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "me.tongfei..")
        .orShould()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(PRODUCT);
  }
}
