apiVersion: v2
name: shop
version: 0.3.1 # of the chart
appVersion: "1.4.0"
