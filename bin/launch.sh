# Shared by the scripts beside it. They set $root to the checkout first.

# build MODULE JAR SOURCE_MODULE...: builds the jar if it is missing or older than its sources.
build() {
  module=$1 jar=$2
  shift 2
  stale=$(cd "$root" && for m in "$@"; do echo "$m/src/main" "$m/pom.xml"; done |
    xargs sh -c 'find pom.xml "$@" -newer "$0" -print' "$jar" 2>&1 | head -n 1)
  [ -z "$stale" ] && return
  command -v mvn >/dev/null || { echo "Maven (mvn) is needed to build IfcSeal." >&2; exit 2; }
  echo "Building IfcSeal. This happens once." >&2
  (cd "$root" && mvn -B -q -Djansi.passthrough=true -Dmaven.test.skip=true -pl "$module" -am package </dev/null >&2) ||
    { echo "The build failed." >&2; exit 2; }
  touch "$jar"
}

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || { echo "Java 17 or later is needed." >&2; exit 2; }

# Under the plain C locale, Java 17 cannot open a file whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac
