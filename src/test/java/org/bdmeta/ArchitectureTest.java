package org.bdmeta;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final int MOST_FILES_IN_A_PACKAGE = 25;
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.bdmeta");

  @ParameterizedTest
  @CsvSource({
    "data, '', org.apache.commons.math3 org.apache.commons.numbers",
    "internal, data, org.apache.commons.math3 org.apache.commons.numbers",
    "estimate, data internal, org.apache.commons",
    "diagnose, data internal, org.apache.commons.math3",
    "simulate, data internal estimate, org.apache.commons",
    "io, data estimate, de.siegmar org.dhatim org.apache.commons.compress org.xml.sax",
    "report, data internal estimate diagnose simulate io, de.siegmar com.fasterxml.jackson",
    "r, data internal estimate diagnose simulate io report, org.apache.commons.math3",
    "embed, data estimate report r, ''",
    "cli, data internal estimate diagnose simulate io report, picocli"
  })
  void eachPackageUsesOnlyThoseBelowIt(String layer, String below, String libraries) {
    String[] allowed =
        Stream.concat(
                Stream.of((layer + " " + below).split(" ")).map(name -> "org.bdmeta." + name),
                Stream.of(("java javax " + libraries).split(" ")))
            .map(name -> name + "..")
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage("org.bdmeta." + layer + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed)
        .check(SOURCE);
  }

  @Test
  void arrowsGoOneWay() {
    slices().matching("org.bdmeta.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  /**
   * The bridge to R may look inside, for the mirrored packages' variants and to draw on a device.
   */
  @ParameterizedTest
  @ValueSource(strings = {"data", "estimate", "io", "report"})
  void internalPackagesServeTheirParentAndNeverUseIt(String name) {
    String parent = "org.bdmeta." + name;
    noClasses()
        .that()
        .resideInAPackage(parent + ".internal..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(parent)
        .check(SOURCE);
    classes()
        .that()
        .resideInAPackage(parent + ".internal..")
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAnyPackage(parent + "..", "org.bdmeta.r..")
        .check(SOURCE);
  }

  @Test
  void packagesStaySmall() {
    Map<String, Long> sizes =
        SOURCE.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
    sizes.values().removeIf(size -> size <= MOST_FILES_IN_A_PACKAGE);
    assertEquals(Map.of(), sizes);
  }
}
