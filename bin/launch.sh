# Shared by the scripts beside it. They set $root to the checkout first.

# build MODULE JAR SOURCE_MODULE...: builds the jar if it is missing or older than its sources.
build() {
  module=$1 built=$2 sources=pom.xml
  shift 2
  for each in "$@"; do sources="$sources $each/src/main $each/pom.xml"; done
  # shellcheck disable=SC2086
  [ -z "$(cd "$root" && find $sources -newer "$built" 2>&1)" ] && return
  command -v mvn >/dev/null || { echo "Maven (mvn) is needed to build IfcSeal." >&2; exit 2; }
  echo "Building IfcSeal. This happens once." >&2
  (cd "$root" && MAVEN_OPTS="-Djansi.noreset=true ${MAVEN_OPTS:-}" \
    mvn -B -q -Dmaven.test.skip=true -pl "$module" -am package </dev/null >&2) ||
    { echo "The build failed." >&2; exit 2; }
  touch "$built"
}

# archive JAR MAIN_CLASS: sets $classes to an archive of the classes that a training run loads,
# which shortens the start. An empty archive marks that none can be made.
archive() {
  classes=${1%.jar}.jsa
  # shellcheck disable=SC3013
  if [ -w "${1%/*}" ] && ! [ "$classes" -nt "$1" ]; then
    {
      "$java" -XX:+UseSerialGC -XX:DumpLoadedClassList="$classes.$$.list" -cp "$1" "$2" &&
        "$java" -Xshare:dump -XX:SharedClassListFile="$classes.$$.list" -XX:SharedArchiveFile="$classes.$$" -cp "$1"
    } </dev/null >/dev/null 2>&1 || : >"$classes.$$"
    rm -f "$classes.$$.list"
    mv -f "$classes.$$" "$classes"
  fi
  [ -s "$classes" ] || classes=
}

# brief JAVA_ARGUMENT...: becomes a Java that is tuned for a run of seconds. Fresh memory is dear, so
# it comes in huge pages, a small young generation is reused, and nothing is copied out of it
# twice. The compiler does better to start and finish early than to inline deeply.
brief() {
  # shellcheck disable=SC2086
  exec "$java" -XX:+IgnoreUnrecognizedVMOptions -XX:+UnlockDiagnosticVMOptions -Xlog:disable -XX:-DisplayVMOutput \
    -XX:-UsePerfData -XX:ArchiveRelocationMode=0 ${classes:+"-XX:SharedArchiveFile=$classes"} \
    -XX:+UseSerialGC -XX:+UseTransparentHugePages -XX:InitialRAMPercentage=5 -XX:MaxRAMPercentage=75 \
    -XX:NewSize=24m -XX:MaxNewSize=24m -XX:PretenureSizeThreshold=200k -XX:MaxTenuringThreshold=0 \
    -XX:CompilerDirectivesFile="$root/bin/hot-code.json" -XX:MaxInlineLevel=6 -XX:FreqInlineSize=100 \
    -XX:Tier3BackEdgeThreshold=4000 \
    -XX:CompileCommand=CompileThresholdScaling,sun.security.provider.SHA2::implCompress,0.02 \
    -XX:CompileCommand=CompileThresholdScaling,sun.security.provider.DigestBase::implCompressMultiBlock,0.01 \
    ${IFCSEAL_JAVA_OPTS:-} "$@"
}

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || { echo "Java 17 or later is needed." >&2; exit 2; }

# Under the plain C locale, Java 17 cannot open a file whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac
