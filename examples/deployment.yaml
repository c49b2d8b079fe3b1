# The storefront, as it runs in production.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: shop
spec:
  replicas: 2 # one for each zone
  template:
    spec:
      containers:
        - name: web
          image: "shop/web:1.4.0" # set by the pipeline

        - name: metrics
          image: shop/metrics:0.9.1
