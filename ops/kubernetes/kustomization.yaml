# kubectl create secret generic takt --from-literal=TAKT_HTTP_TOKEN=... ; kubectl apply -k ops/kubernetes
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [planner.yaml, worker.yaml, labeler.yaml, trainer.yaml, services.yaml]

configMapGenerator:
  - name: takt-settings
    literals:
      - TAKT_KAFKA_BOOTSTRAP_SERVERS=kafka:9092
      - TAKT_REGISTRY_URL=http://registry:8081
      - TAKT_TOPICS_REPLICATION=3
      - TAKT_KAFKA_STREAMS_NUM_STANDBY_REPLICAS=1

# Name the image that you built and pushed.
images:
  - {name: takt, newName: takt, newTag: 0.2.0}

patches:
  - {path: pod.yaml, target: {kind: Deployment}}
  - {path: pod.yaml, target: {kind: StatefulSet}}
