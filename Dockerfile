# A Winnow node. In the archive's folder, or in a checkout after mvn package:
#   docker build -t winnow .
# A JDK, because nodes compile `model.source`. For a model in another language, add its interpreter.
# The tag names its Ubuntu: the plain one moves on to releases whose timeout is not GNU's.
ARG BASE=eclipse-temurin:17-jdk-noble
FROM ${BASE}

# The first paths are a checkout's and the last the archive's; as patterns, they may match nothing.
COPY winnow* bin*/winnow /opt/winnow/bin/
COPY cli*/target/lib/*.jar cli*/target/winnow-cli-*.jar lib*/*.jar /opt/winnow/lib/

ENV PATH=/opt/winnow/bin:$PATH
USER 10001:10001
WORKDIR /tmp
EXPOSE 5701
ENTRYPOINT ["/opt/winnow/bin/winnow"]
CMD ["node", "--bind", "0.0.0.0"]
