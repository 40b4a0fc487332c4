package org.bdmeta;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.bdmeta");

  @ParameterizedTest
  @CsvSource({
    "data, '', org.apache.commons.math3",
    "internal, data, ''",
    "estimate, data internal, org.apache.commons.math3",
    "simulate, data internal estimate, org.apache.commons",
    "io, data, de.siegmar org.dhatim org.apache.commons.compress",
    "report, data estimate simulate, de.siegmar com.fasterxml.jackson org.apache.commons.math3",
    "r, data internal estimate simulate io report, ''",
    "cli, data internal estimate simulate io report, picocli"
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
}
