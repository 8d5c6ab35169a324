package mx.almoneda.distribution;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.Serial;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String CORE = "mx.almoneda.core..";
    private static final String DICTIONARIES = "mx.almoneda.fix..";
    private static final String GATEWAY = "mx.almoneda.gateway..";
    private static final String SIMULATOR = "mx.almoneda.simulator..";
    private static final String OWN_CLASSES = ArchitectureTest.class
            .getProtectionDomain()
            .getCodeSource()
            .getLocation()
            .getPath();
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains(OWN_CLASSES))
            .importPackages("mx.almoneda");

    @Test
    void theCoreUsesOnlyThoseOfTheJdksPackagesThatDoNoInputOrOutput() {
        classes()
                .that()
                .resideInAPackage(CORE)
                // It reads the rulebooks' files from the core's own jar, once.
                .and()
                .doNotHaveSimpleName("PublishedRules")
                .should()
                .onlyDependOnClassesThat(resideInAnyPackage(
                                CORE,
                                "java.lang",
                                "java.math",
                                "java.text",
                                "java.time..",
                                "java.util",
                                "java.util.function",
                                "java.util.regex",
                                "java.util.stream",
                                "org.jspecify.annotations")
                        .or(JavaClass.Predicates.equivalentTo(Serial.class)))
                .check(ALL);
    }

    @Test
    void theCoreHasNoThreadClockOrChance() {
        assertThat(core().flatMap(type -> type.getAccessesFromSelf().stream())
                        .map(access -> access.getTarget().getFullName()))
                .isNotEmpty()
                .noneMatch(
                        target -> target.matches(
                                "java\\.lang\\.(Thread|Runtime\\.|Process|System\\.(?!arraycopy)|Math\\.random).*"
                                        + "|java\\.time\\.(Clock|\\w+\\.now|ZoneId\\.systemDefault).*|java\\.util\\.(Random|Timer|UUID|Date).*|.*\\.parallel\\w*\\(.*"));
    }

    @Test
    void theCoreHasNoFloatingPoint() {
        Stream<JavaClass> held =
                core().flatMap(type -> type.getFields().stream()).map(JavaField::getRawType);
        Stream<JavaClass> declared =
                core().flatMap(type -> type.getCodeUnits().stream()).flatMap(ArchitectureTest::signature);
        Stream<JavaClass> passed = core().flatMap(type -> type.getCodeUnitCallsFromSelf().stream())
                .map(call -> call.getTarget())
                .flatMap(target ->
                        Stream.concat(target.getRawParameterTypes().stream(), Stream.of(target.getRawReturnType())));

        assertThat(Stream.of(held, declared, passed)
                        .flatMap(types -> types)
                        .map(type -> type.getBaseComponentType().getName())
                        .distinct())
                .contains("long")
                .doesNotContain("double", "float", "java.lang.Double", "java.lang.Float");
    }

    @Test
    void theDictionariesKnowNoOtherModule() {
        forbid(DICTIONARIES, CORE, GATEWAY, SIMULATOR);
    }

    @Test
    void theSimulatorIsAnOutsideClient() {
        forbid(SIMULATOR, CORE, GATEWAY);
    }

    @Test
    void theGatewayUsesNeitherTheSimulatorNorMina() {
        forbid(GATEWAY, SIMULATOR, "org.apache.mina..", "quickfix.mina..");
    }

    @Test
    void noTwoPackagesDependOnEachOther() {
        slices().matching("mx.almoneda.(**)").should().beFreeOfCycles().check(ALL);
    }

    /** The core is exempt: its public types are promised where they stand. */
    @Test
    void aPackageIsSmallEnoughToTakeInAtAGlance() {
        Map<String, Long> files = ALL.stream()
                .filter(type -> type.isTopLevelClass() && !type.getPackageName().equals("mx.almoneda.core"))
                .collect(groupingBy(JavaClass::getPackageName, counting()));

        assertThat(files)
                .isNotEmpty()
                .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(25));
    }

    private static void forbid(String from, String... targets) {
        noClasses()
                .that()
                .resideInAPackage(from)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(targets)
                .check(ALL);
    }

    private static Stream<JavaClass> core() {
        return ALL.that(resideInAnyPackage(CORE)).stream();
    }

    private static Stream<JavaClass> signature(JavaCodeUnit code) {
        return Stream.concat(code.getRawParameterTypes().stream(), Stream.of(code.getRawReturnType()));
    }
}
