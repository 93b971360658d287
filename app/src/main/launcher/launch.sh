# shellcheck shell=sh
# Starts the JVM, for the launchers of the archive and of a clone. They set $options to jvm.options.

fail() {
  echo "leadwise: $1" >&2
  exit 1
}

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
found=$(command -v "$java") || fail "Java 17 or later is needed, and $java was not found. Install it, or set JAVA_HOME."
found=$(readlink -f "$found" 2>/dev/null) || found=
if grep -Eqs '^JAVA_VERSION="(9|1[0-6]?)[."]' "${found%/bin/java}/release"; then
  fail "Java 17 or later is needed, and $found is older. Set JAVA_HOME to a newer one."
fi

# In an ASCII locale, Java cannot open a file that has an accent in its name.
if [ "$(locale charmap 2>/dev/null)" = ANSI_X3.4-1968 ]; then export LC_ALL=C.UTF-8; fi

commit=''
terminal=false
if [ -t 2 ]; then terminal=true; fi

# Whether the arguments ask for the Spark job, and not just for its help.
needs_spark() {
  [ "${1:-}" = cluster ] && [ $# -gt 1 ] || return 1
  for argument; do
    case $argument in -h | --help | -V | --version) return 1 ;; esac
  done
}

# Prints the master that Spark will use, or nothing if none is set. $spark_defaults may name a file of settings.
spark_master() {
  master=${MASTER:-} flag='' previous=''
  if [ -r "${spark_defaults:-}" ]; then
    set -- --conf "$(sed -n 's/^[[:space:]]*spark\.master[[:space:]=:]\{1,\}/spark.master=/p' "$spark_defaults" | tail -n 1)" "$@"
  fi
  for word in ${JAVA_TOOL_OPTIONS:-} ${JAVA_OPTS:-}; do
    case $word in -Dspark.master=*) master=${word#*=} ;; esac
  done
  for argument; do
    case $previous:$argument in
      --master:*) flag=$argument ;;
      *:--master=*) flag=${argument#--master=} ;;
      --conf:spark.master=* | *:--conf=spark.master=*) master=${argument#*spark.master=} ;;
    esac
    previous=$argument
  done
  printf '%s\n' "${flag:-$master}"
}

# Only the driver of a cluster on other machines needs an address that they can reach.
keep_spark_local() {
  [ -z "${SPARK_LOCAL_IP:-}" ] || return 0
  case $(spark_master "$@") in
    '' | local* | spark://127.* | spark://localhost:*) export SPARK_LOCAL_IP=127.0.0.1 ;;
  esac
}

# submit_job JAR ARGUMENT...   Calls the launcher's spark_submit with Spark's own settings before the jar,
# since some act only at launch, such as spark.driver.memory and spark.jars.packages.
submit_job() {
  jar=$1
  shift
  left=$# previous=''
  for argument; do
    case $previous:$argument in
      --conf:spark.*=*) set -- "$@" --conf "$argument" ;;
      *:--conf=spark.*=*) set -- "$@" --conf "${argument#--conf=}" ;;
    esac
    previous=$argument
  done
  set -- "$@" "$jar"
  # The job must not get the settings again: it would undo what spark-submit adds to spark.jars.
  while [ "$left" -gt 0 ]; do
    taken=1
    next=''
    if [ "$left" -gt 1 ]; then next=$2; fi
    case $1:$next in
      --conf:spark.*=*) taken=2 ;;
      *) case $1 in --conf=spark.*=*) ;; *) set -- "$@" "$1" ;; esac ;;
    esac
    shift "$taken"
    left=$((left - taken))
  done
  spark_submit --conf spark.app.name=leadwise "$@"
}

# spark_setting KEY ARGUMENT...   Prints the last value that the arguments of spark-submit give it.
spark_setting() {
  key=$1 value='' previous=''
  shift
  for argument; do
    case $previous:$argument in --conf:"$key"=*) value=${argument#*=} ;; esac
    previous=$argument
  done
  printf '%s\n' "$value"
}

# Prints the JVM's options that spark-submit's script would derive from these arguments.
driver_options() {
  memory=$(spark_setting spark.driver.memory "$@")
  case $memory in '') ;; *[0-9]) memory=-Xmx${memory}m ;; *) memory=-Xmx${memory%[bB]} ;; esac
  printf '%s\n' "$memory $(spark_setting spark.driver.defaultJavaOptions "$@") $(spark_setting spark.driver.extraJavaOptions "$@")"
}

# Whether the user may have chosen a collector, directly or in a file of options. A second would stop the JVM.
has_collector() {
  case " ${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
    *+Use*GC* | *+AggressiveHeap* | *' @'* | *-XX:Flags=* | *-XX:VMOptionsFile=*) return 0 ;;
  esac
  return 1
}

# Whether the run will be over before the optimizing compiler could pay for itself.
is_brief() {
  case ${1:-} in analyze | inspect) shift ;; *) return 1 ;; esac
  previous='' kilobytes=0
  for argument; do
    case $previous:$argument in
      --out:* | --model:*) input= ;;
      *:- | *.gz | *.zip | *.xz | *.bz2 | *.zst) return 1 ;;
      *.hea) input=$(dirname -- "$argument") ;;
      *) input=$argument ;;
    esac
    if [ -e "$input" ]; then
      size=$(du -ksL -- "$input" 2>/dev/null) || return 1
      kilobytes=$((kilobytes + ${size%%[!0-9]*}))
      [ "$kilobytes" -lt 1000 ] || return 1
    fi
    previous=$argument
  done
  [ "$kilobytes" -gt 0 ]
}

# archive_classes CLASS_PATH FOLDER   Writes FOLDER/classes.jsa, with the classes that one analysis loads.
# The JVM starts faster from it, and runs without it too.
# shellcheck disable=SC2154 # The launcher sets $options.
archive_classes() (
  trial=$2/trial
  trap 'rm -rf "$trial"' EXIT
  "$java" "@$options" -cp "$1" dev.leadwise.app.Main simulate --out "$trial" --count 1 --minutes 1 &&
    "$java" -XX:+UseSerialGC "-XX:ArchiveClassesAtExit=$trial/classes.jsa" "@$options" -cp "$1" \
      dev.leadwise.app.Main analyze "$trial" --out "$trial/results" &&
    mv "$trial/classes.jsa" "$2/classes.jsa"
) </dev/null >/dev/null 2>&1

# commit_of CLONE   Prints its commit, with -dirty if any file differs, or nothing where Git cannot tell.
commit_of() {
  [ -e "$1/.git" ] && head=$(git -C "$1" rev-parse --short=12 HEAD 2>/dev/null) || return 0
  if [ -n "$(git -C "$1" status --porcelain)" ]; then head=$head-dirty; fi
  printf '%s\n' "$head"
}

# launch CLASS_PATH CLASS_ARCHIVE ARGUMENT...   The archive may be empty. $commit goes into a model's provenance.
launch() {
  classpath=$1 archive=$2
  shift 2
  # Nearly all that is allocated dies within a segment, which suits the plainest collector.
  # The old generation starts small, so that it is collected before it has taken much memory.
  tuning='-XX:+UseSerialGC -XX:NewSize=64m -XX:MaxNewSize=64m -XX:SurvivorRatio=5 -XX:InitialRAMPercentage=0 -XX:OldSize=56m'
  if has_collector; then tuning=''; fi
  if is_brief "$@"; then
    # The quick compiler alone, which takes loops sooner and other methods later.
    tuning="$tuning -XX:TieredStopAtLevel=1 -XX:Tier3BackEdgeThreshold=10000 -XX:Tier3CompileThreshold=3000"
    tuning="$tuning -XX:Tier3InvocationThreshold=1000 -XX:Tier3MinInvocationThreshold=2"
  fi
  # PyTorch frees its buffers at each step. Kept by glibc, they need not be mapped again.
  if [ "${1:-}" = train ]; then export MALLOC_MMAP_THRESHOLD_=1000000000 MALLOC_TRIM_THRESHOLD_=4000000000; fi
  # shellcheck disable=SC2086,SC2154 # These hold several words.
  exec "$java" "@$options" $tuning ${archive:+"-XX:SharedArchiveFile=$archive"} "-Dleadwise.terminal=$terminal" \
    ${commit:+"-Dleadwise.commit=$commit"} ${JAVA_OPTS:-} -cp "$classpath" dev.leadwise.app.Main "$@"
}
