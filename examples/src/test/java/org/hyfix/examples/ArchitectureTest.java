package org.hyfix.examples;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.hyfix");

  /** For each module, the modules that it may use. */
  private static final Map<String, Set<String>> ARROWS =
      Map.of(
          "core",
          Set.of("core"),
          "automaton",
          Set.of("core", "automaton"),
          "flow",
          Set.of("core", "flow"),
          "fixpoint",
          Set.of("core", "automaton", "flow", "fixpoint"),
          "cli",
          Set.of("core", "automaton", "fixpoint", "cli"));

  @Test
  void arrowsPointDownOnly() {
    for (JavaClass type : CLASSES) {
      String module = module(type);
      assertThat(ARROWS).containsKey(module);
      assertThat(type.getDirectDependenciesFromSelf())
          .filteredOn(arrow -> arrow.getTargetClass().getPackageName().startsWith("org.hyfix."))
          .allMatch(arrow -> ARROWS.get(module).contains(module(arrow.getTargetClass())));
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.hyfix.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theApiShowsNoInternalType() {
    assertThat(CLASSES.stream().filter(ArchitectureTest::isApi))
        .isNotEmpty()
        .allSatisfy(
            type ->
                assertThat(signature(type))
                    .as("types in the signature of %s", type.getName())
                    .noneMatch(ArchitectureTest::isInternal));
  }

  @Test
  void fractionsAreNotComparedWithCompareTo() {
    DescribedPredicate<JavaAccess<?>> comparison =
        DescribedPredicate.describe(
            "it is BigFraction.compareTo",
            access ->
                access.getTargetOwner().isEquivalentTo(BigFraction.class)
                    && access.getName().equals("compareTo"));
    noClasses()
        .should()
        .accessTargetWhere(comparison)
        .because("Commons Numbers 1.2 misorders negative fractions: use a.subtract(b).signum()")
        .check(CLASSES);
  }

  private static String module(JavaClass type) {
    return type.getPackageName().split("\\.")[2];
  }

  private static List<JavaClass> signature(JavaClass type) {
    List<JavaType> declared = new ArrayList<>(type.getInterfaces());
    declared.addAll(type.getTypeParameters());
    type.getSuperclass().ifPresent(declared::add);
    List<JavaClass> involved = new ArrayList<>();
    declared.forEach(each -> involved.addAll(each.getAllInvolvedRawTypes()));
    for (JavaMember member : type.getMembers()) {
      if (isVisible(member.getModifiers())) {
        involved.addAll(member.getAllInvolvedRawTypes());
      }
    }
    return involved;
  }

  private static boolean isApi(JavaClass type) {
    return !isInternal(type)
        && isVisible(type.getModifiers())
        && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
  }

  private static boolean isVisible(Set<JavaModifier> modifiers) {
    return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().contains("internal");
  }
}
