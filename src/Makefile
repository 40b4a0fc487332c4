# Run by R CMD INSTALL: builds the jar that the R package loads.

all:
	mvn -B -q -f ../pom.xml -Dmaven.test.skip=true package
	mkdir -p ../inst/java
	cp ../target/bdmeta.jar ../inst/java/

# R CMD build asks for this. Maven leaves nothing in src.
clean:

.PHONY: all clean
