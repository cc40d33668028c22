import { DeleteItemCommand, DynamoDBClient, GetItemCommand } from '@aws-sdk/client-dynamodb';
import { S3Client } from '@aws-sdk/client-s3';
import { DynamoDbLedger } from '../../../lib/storage/dynamodb.ts';
import { S3ObjectStore } from '../../../lib/storage/s3.ts';
import { describeStacks } from './cloudformation.ts';
import { matches, uploadEvent } from './events.ts';
import { Executions } from './executions.ts';
import { errorAnswer, jsonAnswer, startGateway } from './gateway.ts';
import { Lambdas } from './lambdas.ts';
import { allows, roleName, statementsOf } from './policy.ts';
import { clientConfig, REGION, startServices } from './services.ts';
import { definitionOf, synthesize } from './synth.ts';

/** Lambda tries an asynchronous invocation three times. */
const ASYNC_TRIES = 3;

const proceed = (_, carryOut) => carryOut();

/** The synthesized stack, running on loopback. Every call by one of its roles is held to that role's policy. */
class Deployment {
  /** Each request to a service, as `describeCall` gives it, with `by`: a function's name, or the caller. */
  calls = [];
  /** The events of asynchronous invocations that failed every try. */
  deadLetters = [];
  /** While this is an array, the events of the user's uploads pile up in it and are not delivered. */
  heldEvents = undefined;
  /** Sees each allowed request. It may refuse it, hold it, or call `forward` and then answer something else. */
  intercept = proceed;
  /** The same for each task of the state machine. */
  interceptTask = proceed;
  #violations = [];
  #running = new Set();
  #statements = new Map();
  #services;
  #gateway;
  #clients;

  async start(options) {
    this.stack = synthesize(options);
    const { BucketName, TableName } = this.stack.outputs;
    this.#services = await startServices();
    await this.#services.createBucket(BucketName);
    await this.#services.createTable(TableName, this.stack.all('AWS::DynamoDB::Table')[0]);
    this.#gateway = await startGateway(this.#services.urls, this.stack.outputs, (call, forward) =>
      this.#serve(call, forward),
    );

    const { url } = this.#gateway;
    // A command line with these variables may do what the stack's policy for writers allows.
    this.env = {
      AWS_ENDPOINT_URL: url,
      AWS_REGION: REGION,
      AWS_ACCESS_KEY_ID: 'writer',
      AWS_SECRET_ACCESS_KEY: 'unused',
      AWS_EC2_METADATA_DISABLED: 'true',
    };
    this.#clients = {
      s3: new S3Client(clientConfig(url)),
      dynamodb: new DynamoDBClient(clientConfig(url)),
      workflow: new DynamoDBClient({ ...clientConfig(url, this.#workflowRole), maxAttempts: 1 }),
    };
    this.storage = {
      objects: new S3ObjectStore(BucketName, this.#clients.s3),
      ledger: new DynamoDbLedger(TableName, this.#clients.dynamodb),
    };
    this.#install();
    return this;
  }

  #install() {
    const report = (violation) => this.#violations.push(violation);
    const runTask = (task) => this.#track(Promise.try(this.interceptTask, task, () => this.#runTask(task)));
    this.stackName = this.stack.stackName;
    this.outputs = this.stack.outputs;
    this.#statements.clear();
    this.lambdas = new Lambdas(this.stack, this.env, report);
    this.executions = new Executions(definitionOf(this.stack), this.outputs.StateMachineArn, runTask, report);
  }

  get #workflowRole() {
    return roleName(this.stack.all('AWS::StepFunctions::StateMachine')[0].RoleArn);
  }

  /** Replaces the stack by one with other options. The data stays. */
  async redeploy(options) {
    const { skewMs } = this.lambdas;
    await this.lambdas.stop();
    this.stack.remove();
    this.stack = synthesize(options);
    this.#install();
    this.lambdas.skewMs = skewMs;
  }

  /** Sends the allowed calls of one more service to a stand-in at `url`. */
  route(service, url) {
    this.#services.urls[service] = url;
  }

  put(key, content) {
    return this.storage.objects.write(key, Buffer.from(content));
  }

  /** Stores `[name, content]` files in a network's inbox, and returns their events undelivered. */
  async putQuietly(network, files) {
    const events = [];
    this.heldEvents = events;
    for (const [name, content] of files) await this.put(`edges/${network}/${name}`, content);
    this.heldEvents = undefined;
    return events;
  }

  /** Uploads files together, as the wait for them to settle makes it seem, and lets the stack take them. */
  async upload(network, files) {
    for (const event of await this.putQuietly(network, files)) this.deliver(event);
    await this.settled();
  }

  /** Lets `minutes` pass for the functions, then runs the sweep and all that it starts. */
  async sweepAfter(minutes) {
    this.lambdas.skewMs += minutes * 60_000;
    this.fire('Sweep');
    await this.settled();
  }

  /** Forgets what was recorded, and removes the faults. */
  reset() {
    for (const record of [this.calls, this.deadLetters, this.executions.all]) record.length = 0;
    for (const record of [this.lambdas.invocations, this.lambdas.logs]) record.length = 0;
    this.intercept = this.interceptTask = proceed;
  }

  /** Empties the bucket and the table too. */
  async clear() {
    this.reset();
    const { objects, ledger } = this.storage;
    await objects.remove((await objects.list('')).map(({ key }) => key));
    for (const S of await ledger.networks()) {
      const item = { TableName: this.outputs.TableName, Key: { network: { S } } };
      await this.#services.dynamodb.send(new DeleteItemCommand(item));
    }
    this.reset();
  }

  /** Hands `event` to the stack's rules, as EventBridge would. */
  deliver(event) {
    for (const { EventPattern, Targets } of this.stack.all('AWS::Events::Rule')) {
      if (!matches(EventPattern, event)) continue;
      for (const { Arn, RoleArn } of Targets) {
        if (this.#permits(roleName(RoleArn), 'states:StartExecution', Arn)) this.wake(event);
      }
    }
  }

  wake(input) {
    const execution = this.executions.start(input);
    this.#track(execution.done);
    return execution;
  }

  /** Fires the stack's schedule named `Sweep` or `Ticks`, as Scheduler would. */
  fire(name, scheduledTime = '2026-01-01T00:00:00Z') {
    const { Target } = this.stack.all('AWS::Scheduler::Schedule').find(({ id }) => id.includes(name));
    const event = JSON.parse(Target.Input.replaceAll('<aws.scheduler.scheduled-time>', scheduledTime));
    if (this.#permits(roleName(Target.RoleArn), 'lambda:InvokeFunction', Target.Arn)) {
      this.#track(this.#invokeAsync(Target.Arn, event));
    }
  }

  /** Waits until nothing runs. Throws if anything broke a policy or a limit of AWS. */
  async settled() {
    while (this.#running.size > 0) await Promise.allSettled(this.#running);
    const found = [...this.#violations.splice(0), ...this.#gateway.errors.splice(0)];
    if (found.length > 0) throw new Error([...new Set(found.map(String))].join('\n'));
  }

  async stop() {
    await this.lambdas.stop();
    for (const client of Object.values(this.#clients)) client.destroy();
    await this.#gateway.stop();
    await this.#services.stop();
    this.stack.remove();
  }

  #track(work) {
    const forget = () => this.#running.delete(work);
    this.#running.add(work);
    work.then(forget, forget);
    return work;
  }

  #permits(role, action, resource) {
    if (role === 'user') return true;
    const policy = { reader: this.outputs.ReaderPolicyArn, writer: this.outputs.WriterPolicyArn }[role];
    if (!this.#statements.has(role))
      this.#statements.set(role, statementsOf(this.stack, policy ? roleName(policy) : role));
    const allowed = allows(this.#statements.get(role), action, resource);
    if (!allowed) this.#violations.push(`${role} may not ${action} on ${resource}`);
    return allowed;
  }

  async #serve(described, forward) {
    const [role] = described.caller.split('.');
    const call = { ...described, by: this.lambdas.find(role)?.name ?? role };
    this.calls.push(call);
    // No policy of this stack speaks of another.
    const isAbsent = call.operation === 'DescribeStacks' && call.input.StackName !== this.stackName;
    const allowed =
      isAbsent ||
      call.actions.every((action) => call.resources.every((on) => this.#permits(role, action, on)));
    if (!allowed) return errorAnswer(call, 403, 'AccessDenied');
    return this.intercept(call, () => this.#carryOut(call, forward));
  }

  async #carryOut(call, forward) {
    const { operation, input } = call;
    if (operation === 'DescribeStacks') return describeStacks(this.stack, call);
    if (operation === 'StartExecution') {
      return jsonAnswer({ executionArn: this.wake(JSON.parse(input.input)).arn, startDate: 0 });
    }
    if (operation === 'InvokeAsync') {
      this.#track(this.#invokeAsync(call.resources[0], input));
      return { status: 202 };
    }
    const answer = await forward();
    if (answer.status === 200 && ['PutObject', 'CompleteMultipartUpload'].includes(operation)) {
      const event = uploadEvent(call.bucket, call.subjects[0], operation);
      if (this.heldEvents && call.by === 'user') this.heldEvents.push(event);
      else this.deliver(event);
    }
    return answer;
  }

  async #invokeAsync(arn, event) {
    for (let tries = 1; ; tries++) {
      try {
        return await this.lambdas.invoke(arn, event);
      } catch (error) {
        if (tries === ASYNC_TRIES) return this.deadLetters.push({ event, error });
      }
    }
  }

  async #runTask({ resource, parameters, execution }) {
    const role = this.#workflowRole;
    if (resource === 'arn:aws:states:::dynamodb:getItem') {
      const { Item } = await this.#clients.workflow.send(new GetItemCommand(parameters));
      return Item ? { Item } : {};
    }
    if (resource === 'arn:aws:states:::states:startExecution') {
      this.#permits(role, 'states:StartExecution', parameters.StateMachineArn);
      return { ExecutionArn: this.wake(parameters.Input).arn };
    }
    this.#permits(role, 'lambda:InvokeFunction', resource);
    return this.lambdas.invoke(resource, parameters, execution.waitedMs);
  }
}

/** Deploys the stack with these options to local stand-ins. */
export const deploy = (options = {}) => new Deployment().start(options);
