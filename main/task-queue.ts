export { TaskQueue } from '../interpreter/base/task-queue';
