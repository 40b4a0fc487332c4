# shellcheck shell=sh
# What bin/bdmeta does only in a checkout, where it has Maven. The caller sets root and defines die.
jar=${root:?}/target/bdmeta.jar
built=$root/target/bdmeta.built

maven() {
  command -v mvn >/dev/null || die "Maven is needed to build bdmeta. Install it, so that mvn is on the PATH."
  log=$(mvn -B -q -f "$root/pom.xml" "$@" 2>&1 </dev/null) || {
    printf '%s\n' "$log" >&2
    return 1
  }
}

# The stamp tells a finished build from a jar that an interrupted one left behind.
is_stale() {
  [ ! -f "$jar" ] || [ ! -f "$built" ] || [ -n "$(
    cd "$root" && find "$jar" pom.xml DESCRIPTION NAMESPACE R src/main examples/stroke.csv -newer "$built"
  )" ]
}

build_if_stale() {
  is_stale || return 0
  mkdir -p "$root/target"
  {
    # Of several runs started at once, one builds and the others wait for it.
    if command -v flock >/dev/null; then flock 9; fi
    if is_stale; then
      echo "bdmeta: building $jar" >&2
      maven -Dmaven.test.skip=true package || die "The build failed. It needs JDK 17 or later."
      touch "$built"
    fi
  } 9>"$root/target/bdmeta.lock"
}

names_a_script() {
  [ "$1" = - ] || [ -e "$1" ]
}

# Prints Renjin's class path.
download_renjin() {
  list=$root/target/renjin.classpath
  if [ ! -s "$list" ] || [ -n "$(find "$root/pom.xml" -newer "$list")" ]; then
    echo "bdmeta: getting Renjin 3.5-beta76 from BeDataDriven's Maven repository" >&2
    maven -Prenjin dependency:build-classpath -DincludeScope=compile -Dmdep.outputFile="$list" ||
      die "Renjin could not be downloaded. Either set RENJIN_CLASSPATH to the jars of a Renjin that" \
        "you have, or try again when the repository of the profile 'renjin' in pom.xml can be reached."
  fi
  cat "$list"
}
