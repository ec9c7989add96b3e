# The demo market, with one bank on each channel: 0901 on HTTP, 0902 on files and 0903 on RabbitMQ.
include: [../fixtures/markets/demo.yaml]
participants:
  - { code: '0902', channel: files }
  - { code: '0903', channel: amqp }
